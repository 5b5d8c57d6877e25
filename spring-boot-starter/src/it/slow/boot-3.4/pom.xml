<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>3.4.13</version>
    <relativePath/>
  </parent>

  <groupId>example</groupId>
  <artifactId>boot-3.4</artifactId>
  <version>1</version>

  <properties>
    <test>Boot3Test,OldAnnotationsTest</test>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.portcullis</groupId>
      <artifactId>portcullis-spring-boot-starter</artifactId>
      <version>@project.version@</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-${web.stack}</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testSourceDirectory>@project.basedir@/src/it/sources/requirements</testSourceDirectory>
  </build>
</project>
