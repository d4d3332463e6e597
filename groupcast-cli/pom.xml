<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.groupcast</groupId>
    <artifactId>groupcast</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>groupcast-cli</artifactId>
  <description>The groupcast command.</description>

  <properties>
    <module.name>io.groupcast.cli</module.name>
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
      <artifactId>groupcast-delivery</artifactId>
    </dependency>
    <dependency>
      <groupId>io.groupcast</groupId>
      <artifactId>groupcast-multicast</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
  </dependencies>
</project>
