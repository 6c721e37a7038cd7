<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.syrinx</groupId>
    <artifactId>syrinx</artifactId>
    <version>1.1.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>test-host</artifactId>
  <description>Loads the bundled plugins once for all the tests in a JVM. It is neither a plugin nor published.</description>

  <dependencies>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>engine-core</artifactId>
    </dependency>

    <!-- Every bundled plugin. Whatever reads their folder depends on this module, and so starts when all are written. -->
    <dependency><groupId>dev.syrinx</groupId><artifactId>adaptation</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>corpus-digits</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>corpus-public</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>decoder-tree</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>decoder-viterbi</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>decoder-reject</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>executor-cluster</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>formats-audio</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>formats-corpora</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>formats-features</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>formats-htk</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>formats-kaldi</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>models-kaldi</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>decoder-wfst</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>network</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>formats-lattice</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>formats-ngram</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>formats-sphinx</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>formats-text</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>frontend-dctc</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>frontend-detectors</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>frontend-htk</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>presets-theses</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>frontend-mfcc</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>frontend-noise</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>frontend-plp</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>frontend-sphinx</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>frontend-transforms</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>g2p</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>lm-grammar</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>model-en-us</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>model-en-us-tdnn</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>numerics</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>quality</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>rescorer-acoustic</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>rescorer-external</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>signal</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>tool-experiments</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>tool-lattices</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>tool-report</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>tool-scoring</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>tool-text</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>tool-transcription</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>training-mmi</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>acoustic-tdnn</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>lm-lstm</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>units-discovered</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>units-hms</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>units-lexicon</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>units-monophone</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>dev.syrinx</groupId><artifactId>units-triphone</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>spark</id>
      <dependencies>
        <dependency><groupId>dev.syrinx</groupId><artifactId>executor-spark</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
