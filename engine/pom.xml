<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.dielmc</groupId>
    <artifactId>dielmc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dielmc-engine</artifactId>
  <description>The physics, as a plain Java library</description>

  <properties>
    <!-- javac 17 always warns about an incubator module, so .ci/run looks for this module's warnings itself. -->
    <lint.failOnWarning>false</lint.failOnWarning>
    <!-- One JVM's tests fill the cores, and share its compiled code. -->
    <test.forks>1</test.forks>
    <!-- On cores that are full, waiting for the optimizing compiler is cheaper than sweeping in profiled code meanwhile. -->
    <test.jvm.flags>--add-modules jdk.incubator.vector -Xmx2g -Xmn256m -XX:+UseSerialGC -XX:-TieredCompilation -Xbatch</test.jvm.flags>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>one-way-dependencies</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <excludes>
                    <exclude>org.dielmc</exclude>
                    <exclude>com.typesafe.akka</exclude>
                    <exclude>org.apache.kafka</exclude>
                    <exclude>com.google.protobuf</exclude>
                    <exclude>com.fasterxml.*</exclude>
                    <exclude>org.tomlj</exclude>
                  </excludes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
