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

  <artifactId>gabidulin-netty</artifactId>
  <name>gabidulin-netty</name>
  <description>Netty handlers for network coding that survives forged packets</description>

  <dependencies>
    <dependency>
      <groupId>org.gabidulin</groupId>
      <artifactId>gabidulin-codes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.gabidulin</groupId>
      <artifactId>gabidulin-engine</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport</artifactId>
      <version>4.2.21.Final</version>
    </dependency>
  </dependencies>
</project>
