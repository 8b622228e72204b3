<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.atx</groupId>
    <artifactId>org.atx.parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.atx.analysis</artifactId>
  <name>atx analysis</name>
  <description>The transducer analysis, the C front end, weaving and sharing.</description>

  <dependencies>
    <dependency>
      <groupId>org.atx</groupId>
      <artifactId>org.atx.core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.uni-freiburg.informatik.ultimate</groupId>
      <artifactId>smtinterpol</artifactId>
    </dependency>
    <dependency>
      <groupId>io.joern</groupId>
      <artifactId>eclipse-cdt-core</artifactId>
      <version>9.2.100.202507101054+1</version>
    </dependency>
    <dependency>
      <groupId>org.atx</groupId>
      <artifactId>org.atx.dsl</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
