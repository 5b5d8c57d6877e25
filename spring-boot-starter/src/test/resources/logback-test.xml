<configuration>
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
  <!-- Warns of @Valid before a container, which the tests use on purpose. -->
  <logger name="org.hibernate.validator.internal.metadata.aggregated.CascadingMetaDataBuilder" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="CONSOLE"/>
  </root>
</configuration>
