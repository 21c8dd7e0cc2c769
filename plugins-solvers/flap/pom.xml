<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>waveloom-flap</artifactId>
  <description>The perpendicular flap: a fluid and a solid.</description>

  <dependencies>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-fem</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-stepping</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
