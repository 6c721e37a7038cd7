<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.syrinx</groupId>
    <artifactId>plugins</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>formats-lattice</artifactId>
  <description>Reads and writes HTK and Kaldi lattices and N-best lists.</description>

  <properties>
    <plugin.dependencies>formats-text, formats-kaldi</plugin.dependencies>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>formats-text</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>formats-kaldi</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
