<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.dielmc</groupId>
    <artifactId>dielmc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dielmc-cli</artifactId>
  <description>Commands and the run folder: the only place where the parts are put together</description>

  <properties>
    <!-- These tests are short and spread over much code, so the optimizing compiler costs more than it saves. -->
    <test.jvm.flags>--add-modules jdk.incubator.vector -Xmx2g -XX:+UseSerialGC -XX:TieredStopAtLevel=1 ${test.concurrency}</test.jvm.flags>
    <test.forks>1</test.forks>
    <fabric8.version>7.9.0</fabric8.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.dielmc</groupId>
      <artifactId>dielmc-orchestrator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dielmc</groupId>
      <artifactId>dielmc-runfile</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dielmc</groupId>
      <artifactId>dielmc-report</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-model-apps</artifactId>
      <version>${fabric8.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-model-networking</artifactId>
      <version>${fabric8.version}</version>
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
      <!-- The systems that `init` offers. -->
      <resource>
        <directory>../examples/materials</directory>
        <targetPath>org/dielmc/cli/prepare</targetPath>
      </resource>
      <!-- The systems that `reproduce` runs. -->
      <resource>
        <directory>../examples/cases</directory>
        <targetPath>org/dielmc/cli/reproduce</targetPath>
      </resource>
      <!-- The manifests that `deploy` copies into each overlay. -->
      <resource>
        <directory>../k8s</directory>
        <includes>
          <include>base/**</include>
          <include>components/**</include>
          <include>overlays/existing-kafka/**</include>
        </includes>
        <targetPath>org/dielmc/cli/deploy/k8s</targetPath>
      </resource>
    </resources>
    <plugins>
      <!-- Whole runs share one JVM, which compiles the engine once. Its classes overlap, since many of them mostly wait. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>@src/test/whole-runs.options @../testing/jit.options</argLine>
          <environmentVariables>
            <XDG_CACHE_HOME>${project.build.directory}/cache</XDG_CACHE_HOME>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>org.dielmc.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <!-- For VectorModule, and for the compression libraries that Kafka loads. -->
              <Add-Exports>java.base/jdk.internal.module</Add-Exports>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <configuration>
          <descriptors>
            <descriptor>src/dist/assembly.xml</descriptor>
          </descriptors>
          <appendAssemblyId>false</appendAssemblyId>
          <attach>false</attach>
          <tarLongFileMode>posix</tarLongFileMode>
        </configuration>
        <executions>
          <!-- target/dielmc/: what the launcher, the image and the process tests run. -->
          <execution>
            <id>installation</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>dielmc</finalName>
              <formats>
                <format>dir</format>
              </formats>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>archive</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId>
            <executions>
              <execution>
                <id>archive</id>
                <phase>package</phase>
                <goals>
                  <goal>single</goal>
                </goals>
                <configuration>
                  <finalName>dielmc-${project.version}</finalName>
                  <descriptors>
                    <descriptor>src/dist/archive.xml</descriptor>
                  </descriptors>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
