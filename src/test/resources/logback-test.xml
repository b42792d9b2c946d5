<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="ai.djl" level="ERROR"/>
  <logger name="org.apache.pdfbox" level="OFF"/>
  <logger name="org.apache.fontbox" level="OFF"/>
  <logger name="org.apache.poi" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
