<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fibair</groupId>
    <artifactId>fibair-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>plugins-channel</artifactId>
  <description>The fiber, CPAN and AWGN channels.</description>

  <properties>
    <compiler.modules>jdk.incubator.vector</compiler.modules>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fibair</groupId>
      <artifactId>framework-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fibair</groupId>
      <artifactId>framework-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fibair</groupId>
      <artifactId>framework-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fibair</groupId>
      <artifactId>framework-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Compiles and runs the generator of the kernel's vector loops. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-generator</id>
            <phase>initialize</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>${project.basedir}/src/build/java</compileSourceRoots>
              <outputDirectory>${project.build.directory}/generator</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>write-passes</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>-Dfile.encoding=UTF-8</argument>
                <argument>-Dtemplate=src/build/Passes.template</argument>
                <argument>--class-path=${project.build.directory}/generator</argument>
                <argument>org.fibair.channel.generator.PassWriter</argument>
                <argument>${project.build.directory}/generated-sources/passes</argument>
              </arguments>
              <sourceRoot>${project.build.directory}/generated-sources/passes</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
