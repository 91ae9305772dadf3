<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>beliefwire</groupId>
    <artifactId>beliefwire-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>beliefwire-reference</artifactId>
  <description>The model written in the most obvious way: the oracle of the tests and of check-agent, and the baseline of the benchmark.</description>

  <dependencies>
    <dependency>
      <groupId>beliefwire</groupId>
      <artifactId>beliefwire-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
