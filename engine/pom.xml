<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fairflow</groupId>
    <artifactId>fairflow</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>engine</artifactId>
  <description>What embedders depend on: the entry point, scenario files, choice of method, sweeps and sizing.</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>solvers-multirate</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>solvers-tree</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>solvers-lp</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>solvers-markov</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <!-- Reads workbooks. Its classes load only when a file is one. -->
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.20.2</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <!-- Only for the flags that the command line and the Spark job share. -->
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.fairflow</groupId>
      <artifactId>core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The embedding example is compiled, linted and run with the tests. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <goals><goal>add-test-source</goal></goals>
            <configuration>
              <sources><source>../examples/embedding/src/main/java</source></sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
