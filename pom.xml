<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.portcullis</groupId>
  <artifactId>portcullis-parent</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <name>Portcullis</name>
  <description>Validates what enters a Spring Boot application, with short rules and translated errors.</description>

  <modules>
    <module>validation-core</module>
    <module>spring-boot-starter</module>
    <module>sample-app</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-21T00:00:00Z</project.build.outputTimestamp>

    <!-- The two libraries set the name of their Java module. -->
    <module.name>dev.portcullis.sample</module.name>
    <skipTests>false</skipTests>

    <spring-boot.version>4.2.0</spring-boot.version>
    <!-- Only the sample app runs; it turns this off. -->
    <spring-boot.run.skip>true</spring-boot.run.skip>

    <agroal.version>3.2.1</agroal.version>
    <archunit.version>1.5.1</archunit.version>
    <commons-validator.version>1.11.0</commons-validator.version>
    <!-- The last release that runs on JDK 17. -->
    <error-prone.version>2.42.0</error-prone.version>
    <icu4j.version>79.1</icu4j.version>
    <jmail.version>2.2.2</jmail.version>
    <jqwik.version>1.9.3</jqwik.version>
    <!-- The compiler of the tests; Boot manages the same version of the libraries. -->
    <kotlin.version>2.4.21</kotlin.version>
    <ktfmt.version>0.64</ktfmt.version>
    <libphonenumber.version>9.0.43</libphonenumber.version>
    <!-- The last release under an open-source licence. -->
    <liquibase.version>4.33.0</liquibase.version>
    <narayana.version>7.3.4.Final</narayana.version>
    <networknt.version>3.0.9</networknt.version>
    <nullaway.version>0.14.4</nullaway.version>
    <palantir-java-format.version>2.103.0</palantir-java-format.version>
    <springdoc.version>3.2.0</springdoc.version>
    <tika.version>3.3.3</tika.version>

    <!-- The two that are off ask for a style: more parentheses, and IdentityHashMap as a declared type. -->
    <error-prone.options>-Xplugin:ErrorProne -Xep:OperatorPrecedence:OFF -Xep:IdentityHashMapUsage:OFF -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/target/.*</error-prone.options>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>${spring-boot.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <parameters>true</parameters>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <systemPropertyVariables>
              <!-- Only so that a test which hangs ends the build. -->
              <junit.jupiter.execution.timeout.default>10m</junit.jupiter.execution.timeout.default>
              <conformance.dir>${project.basedir}/../../shared/conformance</conformance.dir>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
          <configuration>
            <archive>
              <manifest>
                <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
              </manifest>
              <manifestEntries>
                <Automatic-Module-Name>${module.name}</Automatic-Module-Name>
              </manifestEntries>
            </archive>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-source-plugin</artifactId>
          <version>3.4.0</version>
          <executions>
            <execution>
              <goals>
                <goal>jar-no-fork</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.12.0</version>
          <configuration>
            <excludePackageNames>*.internal:*.internal.*</excludePackageNames>
            <doclint>all,-missing</doclint>
            <failOnWarnings>true</failOnWarnings>
            <detectOfflineLinks>false</detectOfflineLinks>
            <legacyMode>true</legacyMode>
            <quiet>true</quiet>
          </configuration>
          <executions>
            <execution>
              <goals>
                <goal>jar</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <version>${spring-boot.version}</version>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <includes>
              <include>src/**/*.java</include>
            </includes>
            <palantirJavaFormat>
              <version>${palantir-java-format.version}</version>
            </palantirJavaFormat>
          </java>
          <kotlin>
            <ktfmt>
              <version>${ktfmt.version}</version>
              <style>KOTLINLANG</style>
              <maxWidth>120</maxWidth>
            </ktfmt>
          </kotlin>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Error Prone on all code and NullAway on the source. -Dquick leaves them out. -->
    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <failOnWarning>true</failOnWarning>
              <compilerArgs>
                <arg>-Xlint:all,-processing,-classfile,-options,-path</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>${error-prone.version}</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>${nullaway.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${error-prone.options} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.portcullis</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${error-prone.options} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=dev.portcullis</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The load runs of the starter and the sample app, and no other test. -->
    <profile>
      <id>load</id>
      <properties>
        <skipTests>true</skipTests>
      </properties>
    </profile>
    <!-- The starter's tests on database servers, and no other test. -->
    <profile>
      <id>databases</id>
      <properties>
        <skipTests>true</skipTests>
      </properties>
    </profile>
    <!-- Fails if the public API of a jar in this folder has been broken. .ci/compare-api fills the folder. -->
    <profile>
      <id>compare-api</id>
      <activation>
        <property>
          <name>api.baseline</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion>
                <file>
                  <path>${api.baseline}/${project.artifactId}.jar</path>
                </file>
              </oldVersion>
              <parameter>
                <excludes>
                  <exclude>*.internal.*</exclude>
                  <!-- These attributes have defaults, but japicmp takes them for new abstract methods. -->
                  <exclude>dev.portcullis.Rules#groups()</exclude>
                  <exclude>dev.portcullis.spring.Validate#groups()</exclude>
                  <exclude>dev.portcullis.spring.Validate#patch()</exclude>
                  <exclude>dev.portcullis.spring.Validate#trimText()</exclude>
                  <exclude>dev.portcullis.spring.Validate#blankAsNull()</exclude>
                  <exclude>dev.portcullis.spring.ValidateTypes#trimText()</exclude>
                  <exclude>dev.portcullis.spring.ValidateTypes#blankAsNull()</exclude>
                </excludes>
                <onlyModified>true</onlyModified>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
              </parameter>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>cmp</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
