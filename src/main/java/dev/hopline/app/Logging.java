package dev.hopline.app;

import ch.qos.logback.classic.Level;
import dev.hopline.core.Internal;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Applies the log level, which is the only logging setting. The log goes to standard error. */
@Internal
public final class Logging {
  /** The least severe lines to log. */
  enum Threshold {
    DEBUG,
    INFO,
    WARN,
    ERROR
  }

  /**
   * Lucene logs notes about the APIs of newer Java versions. This reference keeps the logger, and
   * so its level, from being garbage-collected.
   */
  private static final java.util.logging.Logger LUCENE =
      java.util.logging.Logger.getLogger("org.apache.lucene");

  private Logging() {}

  /** Libraries stay at warnings: their debug lines can hold keys and users' text. */
  public static void configure(Settings settings) {
    LUCENE.setLevel(java.util.logging.Level.SEVERE);
    Level level = Level.toLevel(settings.choice(Setting.HOPLINE_LOG_LEVEL, Threshold.class).name());
    for (String name : List.of("dev.hopline", "requests")) {
      ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(name)).setLevel(level);
    }
  }
}
