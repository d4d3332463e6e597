<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.groupcast</groupId>
    <artifactId>groupcast</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>groupcast-delivery</artifactId>
  <description>Chunks, inventories, the planner over bytes, the stream and installing.</description>

  <properties>
    <module.name>io.groupcast.delivery</module.name>
    <!-- A small heap shows memory to be bounded. The optimising compiler would cost these tests more than it saves. -->
    <argLine>-Xmx512m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-solver</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-patch</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-simd</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
    </dependency>
    <dependency>
      <groupId>io.airlift</groupId>
      <artifactId>aircompressor</artifactId>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
    </dependency>
  </dependencies>
</project>
