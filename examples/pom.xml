<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.fibair.example</groupId>
  <artifactId>example-plugins</artifactId>
  <version>1.0.0</version>
  <description>Plugins for Fibair, to copy and change: a detector, a constellation, a link element and an equalizer.</description>

  <properties>
    <fibair.version>1.0.0</fibair.version>
    <!-- An unpacked Fibair. Change this in your copy, or pass -Dfibair.home=... -->
    <fibair.home>${project.basedir}/..</fibair.home>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <repositories>
    <repository>
      <id>fibair</id>
      <url>file:///${fibair.home}/maven</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>org.fibair</groupId>
      <artifactId>framework-api</artifactId>
      <version>${fibair.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.fibair</groupId>
      <artifactId>framework-testkit</artifactId>
      <version>${fibair.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <archive>
            <manifestEntries>
              <!-- Plugin.API_VERSION of the oldest Fibair that can run these plugins. -->
              <Fibair-Api-Version>2</Fibair-Api-Version>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
