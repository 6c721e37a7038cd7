<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>{{name}}</artifactId>
  <version>0.1.0</version>

  <properties>
    <!-- Syrinx is on no public repository, so it is taken from its installation. On another machine, set these three,
         and the address of the repository below. -->
    <syrinx.lib>{{lib}}</syrinx.lib>
    <syrinx.plugins>{{plugins}}</syrinx.plugins>
    <syrinx.sdk>{{sdk}}</syrinx.sdk>
    <syrinx.version>{{version}}</syrinx.version>

    <!-- The ids of the plugins that this one needs, separated by commas. Each is also a dependency below. -->
    <plugin.dependencies>signal,numerics,network</plugin.dependencies>

    <pf4j.version>{{pf4j}}</pf4j.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <repositories>
    <!-- Only for an IDE that asks Maven for sources and Javadoc. They also lie beside each jar. -->
    <repository>
      <id>syrinx-sdk</id>
      <url>{{sdkUrl}}</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </repository>
  </repositories>

  <dependencies>
    <!-- Libraries that you add here are packed into the plugin. Their versions need not be those of Syrinx. -->

    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>engine-api</artifactId>
      <version>${syrinx.version}</version>
      <scope>system</scope>
      <systemPath>${syrinx.sdk}/dev/syrinx/engine-api/${syrinx.version}/engine-api-${syrinx.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>test-kit</artifactId>
      <version>${syrinx.version}</version>
      <scope>system</scope>
      <systemPath>${syrinx.sdk}/dev/syrinx/test-kit/${syrinx.version}/test-kit-${syrinx.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>signal</artifactId>
      <version>${syrinx.version}</version>
      <scope>system</scope>
      <systemPath>${syrinx.sdk}/dev/syrinx/signal/${syrinx.version}/signal-${syrinx.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>numerics</artifactId>
      <version>${syrinx.version}</version>
      <scope>system</scope>
      <systemPath>${syrinx.sdk}/dev/syrinx/numerics/${syrinx.version}/numerics-${syrinx.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.syrinx</groupId>
      <artifactId>network</artifactId>
      <version>${syrinx.version}</version>
      <scope>system</scope>
      <systemPath>${syrinx.sdk}/dev/syrinx/network/${syrinx.version}/network-${syrinx.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.pf4j</groupId>
      <artifactId>pf4j</artifactId>
      <version>${pf4j.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
        <configuration>
          <!-- It lists the classes that are marked @Extension. -->
          <annotationProcessorPaths>
            <path>
              <groupId>org.pf4j</groupId>
              <artifactId>pf4j</artifactId>
              <version>${pf4j.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>--add-modules jdk.incubator.vector</argLine>
          <additionalClasspathElements>
{{engine}}
          </additionalClasspathElements>
          <systemPropertyVariables>
            <syrinx.plugins>${syrinx.plugins}</syrinx.plugins>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <outputDirectory>${project.build.directory}/without-libraries</outputDirectory>
          <archive>
            <manifestEntries>
              <Plugin-Id>${project.artifactId}</Plugin-Id>
              <Plugin-Version>${project.version}</Plugin-Version>
              <Plugin-Requires>${syrinx.version}</Plugin-Requires>
              <Plugin-Dependencies>${plugin.dependencies}</Plugin-Dependencies>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/${project.artifactId}.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <!-- A library's signature does not hold for the jar that it is packed into. -->
                  <artifact>*:*</artifact>
                  <excludes>META-INF/*.SF,META-INF/*.RSA,META-INF/*.DSA,META-INF/*.EC</excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
