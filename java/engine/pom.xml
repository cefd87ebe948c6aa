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

  <artifactId>gabidulin-engine</artifactId>
  <name>gabidulin-engine</name>
  <description>The native cores and their binding</description>

  <properties>
    <native.targets>lib</native.targets>
    <!-- JNA's name of the platform. -->
    <native.platform>linux-${os.arch}</native.platform>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gabidulin</groupId>
      <artifactId>gabidulin-packets</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gabidulin</groupId>
      <artifactId>gabidulin-sim</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- An old JNA, as another library may put it on a program's path. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-test-resources</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <skip>${maven.test.skip}</skip>
              <artifactItems>
                <artifactItem>
                  <groupId>net.java.dev.jna</groupId>
                  <artifactId>jna</artifactId>
                  <version>5.8.0</version>
                  <destFileName>old-jna.jar</destFileName>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- On other systems the jar carries no library, and the Java engine serves. -->
      <id>native</id>
      <activation>
        <os>
          <name>Linux</name>
        </os>
      </activation>
      <build>
        <resources>
          <resource>
            <directory>src/main/resources</directory>
          </resource>
          <resource>
            <directory>${gabidulin.root}/build/native</directory>
            <includes>
              <include>libgabidulin.so</include>
            </includes>
            <targetPath>org/gabidulin/engine/${native.platform}</targetPath>
          </resource>
          <resource>
            <directory>${gabidulin.root}/build/native/aarch64</directory>
            <includes>
              <include>libgabidulin.so</include>
            </includes>
            <targetPath>org/gabidulin/engine/linux-aarch64</targetPath>
          </resource>
        </resources>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>native</id>
                <phase>generate-resources</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>make</executable>
                  <commandlineArgs>-s -j2 -C "${gabidulin.root}/native" ${native.targets}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>x86-64</id>
      <activation>
        <os>
          <arch>amd64</arch>
        </os>
      </activation>
      <properties>
        <native.platform>linux-x86-64</native.platform>
      </properties>
    </profile>
    <profile>
      <id>cross</id>
      <activation>
        <os>
          <arch>amd64</arch>
        </os>
        <file>
          <exists>/usr/bin/aarch64-linux-gnu-gcc</exists>
        </file>
      </activation>
      <properties>
        <native.targets>lib lib-aarch64</native.targets>
      </properties>
    </profile>
  </profiles>
</project>
