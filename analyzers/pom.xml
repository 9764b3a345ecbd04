<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.dielmc</groupId>
    <artifactId>dielmc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dielmc-analyzers</artifactId>
  <description>The Analyzer interface, the statistics, the analyzers and the service that hosts one</description>

  <properties>
    <!-- The tests are seeded and share nothing, so they can fill the cores of one JVM. -->
    <test.jvm.flags>--add-modules jdk.incubator.vector -Xmx2g -Xmn256m -XX:+UseSerialGC @../testing/jit.options ${test.concurrency}</test.jvm.flags>
    <test.forks>1</test.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.dielmc</groupId>
      <artifactId>dielmc-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dielmc</groupId>
      <artifactId>dielmc-streaming</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>3.2</version>
      <exclusions>
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>junit</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.dielmc</groupId>
      <artifactId>dielmc-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- Python runs the host of users' analyzers straight from the jar. -->
      <resource>
        <directory>../python</directory>
        <targetPath>python</targetPath>
        <includes>
          <include>*.py</include>
          <include>dielmc/*.py</include>
        </includes>
      </resource>
    </resources>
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
                  </excludes>
                  <includes>
                    <include>org.dielmc:dielmc-engine</include>
                    <include>org.dielmc:dielmc-streaming</include>
                    <include>org.dielmc:dielmc-proto</include>
                    <include>org.dielmc:dielmc-testing:*:jar:test</include>
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
