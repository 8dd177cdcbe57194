<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fairflow</groupId>
    <artifactId>fairflow</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>solvers-markov</artifactId>
  <description>Models with no product form: alpha-fair sharing, flow-level routing, Cross-protect.</description>

  <dependencies>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>solvers-lp</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
