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
      <artifactId>org.atx.analysis</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.atx</groupId>
      <artifactId>org.atx.io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.atx</groupId>
      <artifactId>org.atx.dsl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
    </dependency>
  </dependencies>
</project>
