<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.syrinx</groupId>
    <artifactId>syrinx</artifactId>
    <version>1.1.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>plugin-tests</artifactId>
  <description>Runs the tests of the plugins and the test kit together, since a JVM for each would cost minutes.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>test-host</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>test-kit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>gather</id>
            <phase>process-test-classes</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <skip>${maven.test.skip}</skip>
              <target>
                <pathconvert property="compiled" pathsep=",">
                  <dirset dir="${syrinx.checkout}/plugins" includes="*/*/target/test-classes">
                    <!-- A module that has moved leaves its old classes behind. -->
                    <present targetdir="${syrinx.checkout}/plugins">
                      <globmapper from="*/target/test-classes" to="*/src/test" handledirsep="true"/>
                    </present>
                  </dirset>
                </pathconvert>
                <delete dir="${project.build.testOutputDirectory}"/>
                <copy todir="${project.build.testOutputDirectory}">
                  <multirootfileset basedirs="${compiled}" type="file"/>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <failIfNoTests>true</failIfNoTests>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
