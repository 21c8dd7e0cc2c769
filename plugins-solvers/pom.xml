<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>waveloom-plugins-solvers</artifactId>
  <packaging>pom</packaging>
  <description>The bundled solvers.</description>

  <modules>
    <module>fem</module>
    <module>stepping</module>
    <module>launching</module>
    <module>heat</module>
    <module>flap</module>
    <module>tube</module>
    <module>oscillator</module>
    <module>fmu</module>
    <module>table</module>
    <module>process</module>
    <module>calculix</module>
    <module>openfoam</module>
  </modules>
</project>
