<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>typequake</groupId>
    <artifactId>typequake</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>typequake-model</artifactId>
  <description>The values that all modules share, and what their gaps mean.</description>
</project>
