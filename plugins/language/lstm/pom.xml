<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.syrinx</groupId>
    <artifactId>plugins</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lm-lstm</artifactId>
  <description>An LSTM language model: training, perplexity and rescoring.</description>

  <properties>
    <plugin.dependencies>network</plugin.dependencies>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>network</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
