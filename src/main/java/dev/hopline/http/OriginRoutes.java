package dev.hopline.http;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.http.Route.Access;
import dev.hopline.store.Origins;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The route that records where documents came from, such as a digest of their folder. It returns
 * the ids that had another origin, so that a client can warn of overwritten documents.
 */
@Internal
public final class OriginRoutes {
  private record Given(@Nullable Map<String, String> origins) {}

  private record Changed(List<String> changed) {}

  private OriginRoutes() {}

  public static List<Route> routes() {
    return List.of(
        Route.post(Route.TENANT + "/origins", Access.WRITE, OriginRoutes::record).narrowing());
  }

  private static void record(Call call) {
    Map<String, String> origins = call.body(Given.class).origins();
    if (origins == null) {
      throw HoplineException.invalid("origins is required: an object of document id and origin.");
    }
    Limits.check("The number of origins", origins.size(), Limits.BATCH_DOCUMENTS);
    for (String origin : origins.values()) {
      if (origin == null || !origin.matches("[ -~]{1,200}")) {
        throw HoplineException.invalid(
            "An origin has 1 to 200 printable ASCII characters. Send a digest of a longer name.");
      }
    }
    call.reply(new Changed(new Origins(call.tenant()).record(origins)));
  }
}
