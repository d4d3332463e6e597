<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.groupcast</groupId>
    <artifactId>groupcast</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>groupcast-multicast</artifactId>
  <description>Live delivery over IP multicast.</description>

  <properties>
    <module.name>io.groupcast.multicast</module.name>
    <!-- In one JVM, the tests that wait on sockets run beside those that compute. -->
    <test.forks>1</test.forks>
    <!-- As the command's manifest has it. -->
    <argLine>--add-exports=java.base/jdk.internal.module=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -XX:+UseParallelGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-delivery</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-simd</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
    </dependency>
  </dependencies>
</project>
