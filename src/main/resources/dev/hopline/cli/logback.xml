<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="ai.djl" level="ERROR"/>
  <!-- These report every flaw of a user's file, and quote it. -->
  <logger name="org.apache.pdfbox" level="OFF"/>
  <logger name="org.apache.fontbox" level="OFF"/>
  <logger name="org.apache.poi" level="OFF"/>
  <logger name="crawlercommons" level="OFF"/>
  <logger name="com.rometools" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
