<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.groupcast</groupId>
    <artifactId>groupcast</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>groupcast-core</artifactId>
  <description>Instances, finite fields, linear codes, the verifier, the encoder and the decoder.</description>

  <properties>
    <module.name>io.groupcast.core</module.name>
    <!-- These tests are too short to profit from the optimising compiler. -->
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
  </properties>
</project>
