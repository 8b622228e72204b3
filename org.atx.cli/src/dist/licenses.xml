<!-- The licences of all that atx.jar holds. The archive, the VS Code extension and the Eclipse feature carry them. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>licenses</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>target/THIRD-PARTY.txt</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>src/dist/licenses</directory>
      <outputDirectory>.</outputDirectory>
    </fileSet>
  </fileSets>
  <!-- The notices that each dependency carries, in a folder of its own, since one jar holds only one of each name. -->
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <outputDirectory>${artifact.artifactId}</outputDirectory>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>%regex[(?i)(META-INF/)?([^/]*-)?(LICEN[CS]E|NOTICE|COPYING|about\.html)[^/]*]</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
