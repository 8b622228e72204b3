<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.atx</groupId>
    <artifactId>org.atx.parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.atx.dsl.ide</artifactId>
  <name>atx editor services</name>
  <description>What editors need, whichever editor it is.</description>

  <dependencies>
    <dependency>
      <groupId>org.atx</groupId>
      <artifactId>org.atx.dsl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.xtext</groupId>
      <artifactId>org.eclipse.xtext.ide</artifactId>
      <version>${xtext.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>../org.atx.dsl/target/xtext/ide</directory>
        <excludes>
          <exclude>**/*.java</exclude>
          <exclude>**/*.g</exclude>
        </excludes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>add-generated-sources</id>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>../org.atx.dsl/target/xtext/ide</sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
