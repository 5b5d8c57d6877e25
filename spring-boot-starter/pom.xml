<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.portcullis</groupId>
    <artifactId>portcullis-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>portcullis-spring-boot-starter</artifactId>
  <name>Portcullis Spring Boot starter</name>
  <description>Validates the requests and method arguments of a Spring Boot application.</description>

  <dependencies>
    <dependency>
      <groupId>dev.portcullis</groupId>
      <artifactId>portcullis-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-autoconfigure</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-aop</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-web</artifactId>
    </dependency>
  </dependencies>
</project>
