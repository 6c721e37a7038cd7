<!-- What a plugin compiles against, with sources and any Javadoc, in the layout of a Maven repository. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>sdk</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <fileSets>
    <fileSet>
      <directory>${syrinx.checkout}/engine-api/target</directory>
      <outputDirectory>dev/syrinx/engine-api/${project.version}</outputDirectory>
      <includes><include>*-${project.version}*.jar</include></includes>
    </fileSet>
    <fileSet>
      <directory>${syrinx.checkout}/plugins/kit/test-kit/target</directory>
      <outputDirectory>dev/syrinx/test-kit/${project.version}</outputDirectory>
      <includes><include>*-${project.version}*.jar</include></includes>
    </fileSet>
    <fileSet>
      <directory>${syrinx.checkout}/plugins/libraries/signal/target</directory>
      <outputDirectory>dev/syrinx/signal/${project.version}</outputDirectory>
      <includes><include>*-${project.version}-*.jar</include></includes>
    </fileSet>
    <fileSet>
      <directory>${syrinx.checkout}/plugins/libraries/numerics/target</directory>
      <outputDirectory>dev/syrinx/numerics/${project.version}</outputDirectory>
      <includes><include>*-${project.version}-*.jar</include></includes>
    </fileSet>
    <fileSet>
      <directory>${syrinx.checkout}/plugins/libraries/network/target</directory>
      <outputDirectory>dev/syrinx/network/${project.version}</outputDirectory>
      <includes><include>*-${project.version}-*.jar</include></includes>
    </fileSet>
  </fileSets>

  <!-- A library's plugin jar holds what the library itself needs. -->
  <files>
    <file>
      <source>${syrinx.plugins}/signal.jar</source>
      <outputDirectory>dev/syrinx/signal/${project.version}</outputDirectory>
      <destName>signal-${project.version}.jar</destName>
    </file>
    <file>
      <source>${syrinx.plugins}/numerics.jar</source>
      <outputDirectory>dev/syrinx/numerics/${project.version}</outputDirectory>
      <destName>numerics-${project.version}.jar</destName>
    </file>
    <file>
      <source>${syrinx.plugins}/network.jar</source>
      <outputDirectory>dev/syrinx/network/${project.version}</outputDirectory>
      <destName>network-${project.version}.jar</destName>
    </file>
  </files>
</assembly>
