package dev.hopline.http.transport;

import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import dev.hopline.core.Texts;
import io.javalin.http.Context;
import java.util.Set;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each request an id, and logs it in one line. Query strings and headers are not logged. */
@Internal
public final class RequestLog {
  private static final Logger LOG = LoggerFactory.getLogger("requests");
  private static final String HEADER = "X-Request-Id";
  private static final Pattern SAFE_ID = Pattern.compile("[\\w.:-]{1,64}");
  private static final Set<String> PROBES = Set.of("/health", "/ready", "/metrics");

  private RequestLog() {}

  /** The caller's own id if it is a plain one, else a new one. It is also sent back. */
  public static String idOf(Context context) {
    String id = context.attribute(HEADER);
    if (id == null) {
      String given = context.header(HEADER);
      id = given != null && SAFE_ID.matcher(given).matches() ? given : Digests.random(6);
      context.attribute(HEADER, id);
      context.header(HEADER, id);
    }
    return id;
  }

  public static void log(Context context, float millis) {
    if (context.statusCode() < 400 && PROBES.contains(context.path())) {
      return;
    }
    LOG.info(
        "{} {} {} {} ms id={}",
        context.method(),
        Texts.head(Texts.oneLine(context.path()), 300),
        context.statusCode(),
        Math.round(millis),
        idOf(context));
  }
}
