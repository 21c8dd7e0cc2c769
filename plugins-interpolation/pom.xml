<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>waveloom-plugins-interpolation</artifactId>
  <packaging>pom</packaging>
  <description>Interpolation in time and in space.</description>

  <modules>
    <module>time</module>
    <module>search</module>
    <module>mapping</module>
  </modules>
</project>
