<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>typequake</groupId>
    <artifactId>typequake</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>typequake-cli</artifactId>
  <description>Arguments, progress and exit codes.</description>

  <dependencies>
    <dependency>
      <groupId>typequake</groupId>
      <artifactId>typequake-runner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>typequake</groupId>
      <artifactId>typequake-queries</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>typequake</groupId>
      <artifactId>typequake-results</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
  </dependencies>
</project>
