<?xml version="1.0" encoding="UTF-8"?>
<!-- Holds the example to the project's checks. A plug-in needs only javac: see docs/guide-plugin.md. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>beliefwire</groupId>
    <artifactId>beliefwire-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>beliefwire-example-plugin</artifactId>
  <description>A protocol of one's own.</description>

  <dependencies>
    <dependency>
      <groupId>beliefwire</groupId>
      <artifactId>beliefwire-agent</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
