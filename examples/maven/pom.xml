<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>slug</artifactId>
  <version>1.0</version>
  <description>Generates Java from a spec during its build. The jar needs nothing but the JDK.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- The launcher: on the PATH, or given with -Datx=/path/to/atx. -->
    <atx>atx</atx>
    <atx.sources>${project.build.directory}/generated-sources/atx</atx.sources>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${atx}</executable>
              <arguments>
                <argument>generate</argument>
                <argument>src/main/atx/slug.atx</argument>
                <argument>--package=example.generated</argument>
                <argument>--output=${atx.sources}</argument>
              </arguments>
              <sourceRoot>${atx.sources}</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.13.0</version>
      </plugin>
    </plugins>
  </build>
</project>
