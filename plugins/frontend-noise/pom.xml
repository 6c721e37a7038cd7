<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.syrinx</groupId>
    <artifactId>plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>frontend-noise</artifactId>
  <description>Adds noise to audio at a chosen signal-to-noise ratio.</description>

  <dependencies>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>formats-audio</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
