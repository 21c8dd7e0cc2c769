<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>waveloom-distribution</artifactId>
  <packaging>pom</packaging>
  <description>The tools, the command line, and the assembly of bin/, lib/ and plugins/.</description>

  <modules>
    <module>slurm</module>
    <module>study</module>
    <module>report</module>
    <module>doctor</module>
    <module>precice</module>
    <module>cli</module>
    <module>bom</module>
    <module>maven-plugin</module>
    <module>assembly</module>
    <module>acceptance</module>
  </modules>
</project>
