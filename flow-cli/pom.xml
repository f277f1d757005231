<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flowpack</groupId>
    <artifactId>flowpack</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>flow-cli</artifactId>
  <description>The flowpack command.</description>

  <dependencies>
    <dependency>
      <groupId>io.flowpack</groupId>
      <artifactId>flow-io</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
