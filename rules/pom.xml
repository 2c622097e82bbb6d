<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>typequake</groupId>
    <artifactId>typequake</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>typequake-rules</artifactId>
  <description>The rules, with their pages and cases.</description>

  <dependencies>
    <dependency>
      <groupId>typequake</groupId>
      <artifactId>typequake-analyzer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>typequake</groupId>
      <artifactId>typequake-fix</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
