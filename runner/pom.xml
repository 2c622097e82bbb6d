<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>typequake</groupId>
    <artifactId>typequake</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>typequake-runner</artifactId>
  <description>The run pipeline, and the Typequake class.</description>

  <dependencies>
    <dependency>
      <groupId>typequake</groupId>
      <artifactId>typequake-crawler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>typequake</groupId>
      <artifactId>typequake-rules</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>typequake</groupId>
      <artifactId>typequake-fix</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>typequake</groupId>
      <artifactId>typequake-report</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
