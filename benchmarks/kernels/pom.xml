<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.waveloom</groupId>
    <artifactId>waveloom-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>waveloom-kernels</artifactId>
  <description>JMH benchmarks of the loops that touch every value.</description>

  <properties>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-time</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-quasi-newton</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.waveloom</groupId>
      <artifactId>waveloom-nd4j</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <!-- The class path for benchmarks/compare. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>target/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
