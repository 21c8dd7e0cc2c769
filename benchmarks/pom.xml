<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>waveloom-benchmarks</artifactId>
  <packaging>pom</packaging>
  <description>Measurements of speed and memory. The build compiles them, and runs none.</description>

  <modules>
    <module>workloads</module>
    <module>kernels</module>
  </modules>
</project>
