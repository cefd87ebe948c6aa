<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gabidulin</groupId>
    <artifactId>gabidulin-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>gabidulin-cosim</artifactId>
  <name>gabidulin-cosim</name>
  <description>The Verilog cores, their export and their co-simulation</description>

  <dependencies>
    <dependency>
      <groupId>org.gabidulin</groupId>
      <artifactId>gabidulin-codes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>${gabidulin.root}/rtl</directory>
        <targetPath>org/gabidulin/cosim/rtl</targetPath>
      </resource>
      <resource>
        <directory>${gabidulin.root}/testbench</directory>
        <targetPath>org/gabidulin/cosim/testbench</targetPath>
        <includes>
          <include>cosim_top.v</include>
          <include>harness.cpp</include>
          <include>export/*</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <XDG_CACHE_HOME>${project.build.directory}/cache</XDG_CACHE_HOME>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
