<?xml version="1.0" encoding="UTF-8"?>
<!-- Applications written for Bean Validation. The two profiles hold all that changes when they move to Portcullis. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>@spring-boot.version@</version>
    <relativePath/>
  </parent>

  <groupId>example</groupId>
  <artifactId>drop-in</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <modules>
    <module>rest-api</module>
    <module>workshop</module>
  </modules>

  <properties>
    <shared.sources>@project.basedir@/src/it/sources</shared.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-test</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- So that each run compiles against its own dependencies. -->
    <directory>${project.basedir}/target/${validation}</directory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${shared.sources}/drop-in</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <failIfNoTests>true</failIfNoTests>
          <systemPropertyVariables>
            <server.address>127.0.0.1</server.address>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>hibernate</id>
      <activation>
        <property>
          <name>validation</name>
          <value>hibernate</value>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.springframework.boot</groupId>
          <artifactId>spring-boot-starter-validation</artifactId>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>portcullis</id>
      <activation>
        <property>
          <name>validation</name>
          <value>portcullis</value>
        </property>
      </activation>
      <properties>
        <argLine>-Dportcullis.bean-validation.mode=replace</argLine>
      </properties>
      <dependencies>
        <dependency>
          <groupId>dev.portcullis</groupId>
          <artifactId>portcullis-spring-boot-starter</artifactId>
          <version>@project.version@</version>
        </dependency>
        <dependency>
          <groupId>jakarta.validation</groupId>
          <artifactId>jakarta.validation-api</artifactId>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
