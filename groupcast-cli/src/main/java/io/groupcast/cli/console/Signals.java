package io.groupcast.cli.console;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The process's own interrupts. A shutdown hook cannot do this job, since it can neither choose the exit status nor
 * yield to a second Ctrl-C. {@code sun.misc.Signal} is kept in the JDK for this use, and is reached by reflection
 * because javac's warning about it cannot be suppressed.
 */
final class Signals implements Interrupts {
    @Override
    public Scope divert(Runnable action) {
        Diversion diversion = new Diversion();
        try {
            diversion.install(action);
        } catch (ReflectiveOperationException e) {
            // Under -Xrs the JVM refuses handlers, and Ctrl-C simply ends the process.
        }
        return diversion;
    }

    private static final class Diversion implements Scope {
        private final Map<Object, Object> previousHandlers = new LinkedHashMap<>();

        synchronized void install(Runnable action) throws ReflectiveOperationException {
            Class<?>[] handlerType = {Class.forName("sun.misc.SignalHandler")};
            Object handler = Proxy.newProxyInstance(getClass().getClassLoader(), handlerType, (self, method, args) -> {
                close();
                action.run();
                return null;
            });
            Method handle = handleMethod();
            for (String name : List.of("INT", "TERM")) {
                Object signal =
                        handle.getDeclaringClass().getConstructor(String.class).newInstance(name);
                previousHandlers.put(signal, handle.invoke(null, signal, handler));
            }
        }

        @Override
        public synchronized void close() {
            try {
                for (Map.Entry<Object, Object> previous : previousHandlers.entrySet()) {
                    handleMethod().invoke(null, previous.getKey(), previous.getValue());
                }
                previousHandlers.clear();
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("a signal handler could be installed but not removed", e);
            }
        }

        private static Method handleMethod() throws ReflectiveOperationException {
            Class<?> signal = Class.forName("sun.misc.Signal");
            return signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"));
        }
    }
}
