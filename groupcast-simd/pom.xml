<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.groupcast</groupId>
    <artifactId>groupcast</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>groupcast-simd</artifactId>
  <description>The Vector API kernel, found at run time.</description>

  <properties>
    <module.name>io.groupcast.simd</module.name>
    <!-- javac 17 warns of any incubating module, and has no flag to stop it. -->
    <warnings.fail>false</warnings.fail>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- The release option hides the Vector API's internal supertypes. -->
          <release combine.self="override"/>
          <source>17</source>
          <target>17</target>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
