<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.syrinx</groupId>
    <artifactId>plugins</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tool-text</artifactId>
  <description>Turns text as people write it into the words that are spoken.</description>

  <dependencies>
    <dependency>
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <version>79.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <id>bundle</id>
            <configuration>
              <!-- ICU finds some of its classes by name, so it cannot be minimised. Half of its data is not needed. -->
              <minimizeJar>false</minimizeJar>
              <filters combine.children="append">
                <filter>
                  <artifact>com.ibm.icu:icu4j</artifact>
                  <excludes>
                    <exclude>**/icudata/brkitr/**</exclude>
                    <exclude>**/icudata/coll/**</exclude>
                    <exclude>**/icudata/lang/**</exclude>
                    <exclude>**/icudata/region/**</exclude>
                    <exclude>**/icudata/translit/**</exclude>
                    <exclude>**/icudata/zone/**</exclude>
                    <exclude>**/icudata/unames.icu</exclude>
                    <exclude>**/icudata/*.spp</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
