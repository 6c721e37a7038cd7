<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.syrinx</groupId>
    <artifactId>plugins</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>frontend-transforms</artifactId>
  <description>Stages that work on any features: normalisation, derivatives, splicing, weights, PCA and LDA.</description>

  <properties>
    <plugin.dependencies>numerics</plugin.dependencies>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>numerics</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
