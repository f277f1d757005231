<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flowpack</groupId>
    <artifactId>flowpack</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>flow-examples</artifactId>
  <description>Example programs, which the build compiles and runs.</description>

  <dependencies>
    <dependency>
      <groupId>io.flowpack</groupId>
      <artifactId>flow-io</artifactId>
    </dependency>
  </dependencies>
</project>
