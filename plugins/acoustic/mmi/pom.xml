<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.syrinx</groupId>
    <artifactId>plugins</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>training-mmi</artifactId>
  <description>Discriminative training by boosted maximum mutual information.</description>

  <properties>
    <!-- It calls the decoder by name, so an experiment must notice when that changes. -->
    <plugin.dependencies>decoder-tree</plugin.dependencies>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>formats-audio</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>frontend-mfcc</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>units-monophone</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>decoder-tree</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>decoder-viterbi</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
