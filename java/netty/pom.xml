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

  <properties>
    <netty.version>4.2.21.Final</netty.version>
    <older.netty.version>4.1.138.Final</older.netty.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gabidulin</groupId>
      <artifactId>gabidulin-packets</artifactId>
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
      <version>${netty.version}</version>
    </dependency>
    <dependency>
      <!-- Pure Java. It has the datagram that holds several messages. -->
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-native-unix-common</artifactId>
      <version>${netty.version}</version>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-classes-epoll</artifactId>
      <version>${netty.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-native-epoll</artifactId>
      <version>${netty.version}</version>
      <classifier>linux-x86_64</classifier>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The same classes and the same tests again, on the older line of Netty. -->
          <execution>
            <id>older-netty</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <useModulePath>false</useModulePath>
              <reportNameSuffix>older-netty</reportNameSuffix>
              <systemPropertyVariables>
                <expected.netty>${older.netty.version}</expected.netty>
              </systemPropertyVariables>
              <classpathDependencyExcludes>
                <exclude>io.netty:netty-common</exclude>
                <exclude>io.netty:netty-buffer</exclude>
                <exclude>io.netty:netty-resolver</exclude>
                <exclude>io.netty:netty-transport</exclude>
                <exclude>io.netty:netty-transport-classes-epoll</exclude>
                <exclude>io.netty:netty-transport-native-epoll</exclude>
                <exclude>io.netty:netty-transport-native-unix-common</exclude>
              </classpathDependencyExcludes>
              <additionalClasspathDependencies>
                <additionalClasspathDependency>
                  <groupId>io.netty</groupId>
                  <artifactId>netty-transport-classes-epoll</artifactId>
                  <version>${older.netty.version}</version>
                </additionalClasspathDependency>
                <additionalClasspathDependency>
                  <groupId>io.netty</groupId>
                  <artifactId>netty-transport-native-epoll</artifactId>
                  <version>${older.netty.version}</version>
                  <classifier>linux-x86_64</classifier>
                  <exclusions>
                    <exclusion>
                      <groupId>*</groupId>
                      <artifactId>*</artifactId>
                    </exclusion>
                  </exclusions>
                </additionalClasspathDependency>
              </additionalClasspathDependencies>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
