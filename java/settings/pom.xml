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

  <artifactId>gabidulin-settings</artifactId>
  <name>gabidulin-settings</name>
  <description>Codes of any family, their simulations and their Verilog, from named settings</description>

  <dependencies>
    <dependency>
      <groupId>org.gabidulin</groupId>
      <artifactId>gabidulin-sim</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.gabidulin</groupId>
      <artifactId>gabidulin-cosim</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.gabidulin</groupId>
      <artifactId>gabidulin-engine</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
