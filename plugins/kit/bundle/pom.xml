<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.syrinx</groupId>
    <artifactId>syrinx</artifactId>
    <version>1.1.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>bundle</artifactId>
  <description>All that a program needs to embed Syrinx: the API, the core, and the bundled plugins as a resource.</description>

  <dependencies>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>engine-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>engine-core</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- It is built after every plugin, and so this module is. -->
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>test-host</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>plugins.xml</descriptor>
              </descriptors>
              <outputDirectory>${project.build.outputDirectory}/dev/syrinx/bundle</outputDirectory>
              <finalName>plugins</finalName>
              <recompressZippedFiles>false</recompressZippedFiles>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <compress>false</compress>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
