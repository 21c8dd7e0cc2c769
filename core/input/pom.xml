<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>waveloom-input</artifactId>
  <description>Reads text and TOML files, and words their problems, for core and for the tools. It has no public API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-text</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
    </dependency>
    <dependency>
      <groupId>com.moandjiezana.toml</groupId>
      <artifactId>toml4j</artifactId>
      <version>0.7.2</version>
    </dependency>
    <!-- In place of the old version that toml4j asks for. -->
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
  </dependencies>
</project>
