@echo off
rem Runs Groupcast. JAVA_HOME chooses the Java; JAVA_OPTS and then GROUPCAST_OPTS add JVM options.
setlocal DisableDelayedExpansion

set "GROUPCAST_JAVA=java.exe"
if defined JAVA_HOME goto home
where /q java.exe || goto missing
goto run

:home
set JAVA_HOME=%JAVA_HOME:"=%
set "GROUPCAST_JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%GROUPCAST_JAVA%" goto missing

:run
"%GROUPCAST_JAVA%" -Xlog:disable -Xlog:all=warning:stderr -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% %GROUPCAST_OPTS% -jar "%~dp0..\lib\groupcast.jar" %*
exit /b %ERRORLEVEL%

:missing
echo groupcast: no Java found; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 2
