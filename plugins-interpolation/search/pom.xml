<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>waveloom-search</artifactId>
  <description>Finds the vertices and elements near a point, for the bundled plugins. It has no public API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
