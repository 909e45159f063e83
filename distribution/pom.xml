<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fibair</groupId>
    <artifactId>fibair-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>distribution</artifactId>
  <packaging>pom</packaging>
  <description>The archive that users unpack, and the jars that the launcher of a checkout runs.</description>

  <dependencies>
    <dependency>
      <groupId>org.fibair</groupId>
      <artifactId>runner</artifactId>
    </dependency>
    <!-- Packed for plugin authors, and not into lib/. -->
    <dependency>
      <groupId>org.fibair</groupId>
      <artifactId>framework-testkit</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>completion</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-classpath</argument>
                <classpath/>
                <argument>org.fibair.runner.Main</argument>
                <argument>completion</argument>
              </arguments>
              <outputFile>${project.build.directory}/generated/completion/fibair.bash</outputFile>
            </configuration>
          </execution>
          <execution>
            <id>javadoc</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/javadoc</executable>
              <classpathScope>test</classpathScope>
              <commandlineArgs>
                -quiet -Werror -Xdoclint:${doclint} -notimestamp -encoding UTF-8
                -windowtitle "Fibair ${project.version} plugin API"
                -classpath %classpath
                -sourcepath ../framework-api/src/main/java${path.separator}../framework-testkit/src/main/java
                -subpackages org.fibair.api:org.fibair.testkit
                -d target/generated/docs/api
              </commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly/archive.xml</descriptor>
              </descriptors>
              <finalName>fibair-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- What build-checkout asks for. It stops at `compile`, so that no test or archive plugin is loaded. -->
    <profile>
      <id>launcher</id>
      <activation>
        <property>
          <name>launcher.work</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <outputDirectory>${launcher.work}/lib</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
