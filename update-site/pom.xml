<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.atx</groupId>
    <artifactId>org.atx.parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>update-site</artifactId>
  <name>atx update site</name>
  <description>The p2 repository from which Eclipse installs the plug-in, and the test that does so.</description>

  <dependencies>
    <!-- For the licences that its build collects. -->
    <dependency>
      <groupId>org.atx</groupId>
      <artifactId>org.atx.cli</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.atx</groupId>
      <artifactId>org.atx.dsl.ui</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.atx</groupId>
      <artifactId>eclipse-platform</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>publish</id>
            <phase>package</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>org.atx.site.Site</mainClass>
              <arguments>
                <argument>${project.basedir}</argument>
                <argument>${project.version}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
