<?xml version="1.0" encoding="UTF-8"?>
<!-- Forms with Thymeleaf, whose objects are JPA entities. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>example</groupId>
    <artifactId>drop-in</artifactId>
    <version>1</version>
  </parent>

  <artifactId>workshop</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-thymeleaf</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${shared.sources}/workshop/main</sourceDirectory>
    <testSourceDirectory>${shared.sources}/workshop/test</testSourceDirectory>
  </build>
</project>
