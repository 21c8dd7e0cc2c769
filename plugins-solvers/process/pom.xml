<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>waveloom-process</artifactId>
  <description>Runs an outside program as a solver.</description>

  <dependencies>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-parallel</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-launching</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-fuzzing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The Python client, which programs import straight from the jar. -->
      <resource>
        <directory>../../clients/python</directory>
        <targetPath>python</targetPath>
        <includes>
          <include>waveloom/*.py</include>
          <include>precice/*.py</include>
        </includes>
      </resource>
      <!-- The sources of libprecice.so.3, which is built on first use. -->
      <resource>
        <directory>../../clients/c</directory>
        <targetPath>c</targetPath>
        <includes>
          <include>include/**</include>
          <include>loader/*</include>
          <include>src/*</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
