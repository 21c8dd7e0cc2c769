<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>waveloom-plugins-acceleration</artifactId>
  <packaging>pom</packaging>
  <description>Accelerators, and the parts that they are made of.</description>

  <modules>
    <module>quasi-newton</module>
    <module>accelerators</module>
    <module>nd4j</module>
    <module>control</module>
  </modules>
</project>
