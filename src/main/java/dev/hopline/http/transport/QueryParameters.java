package dev.hopline.http.transport;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Texts;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A query string, always read as UTF-8. Javalin would read it in the body's charset and drop what
 * it cannot decode, which could widen a filter or a delete.
 */
@Internal
public final class QueryParameters {
  private final Map<String, String> values = new LinkedHashMap<>();

  public QueryParameters(@Nullable String queryString) {
    for (String pair : queryString == null ? new String[0] : queryString.split("&", -1)) {
      String[] nameAndValue = pair.split("=", 2);
      String name = decode(nameAndValue[0]);
      String value = nameAndValue.length < 2 ? "" : decode(nameAndValue[1]);
      if (!name.isEmpty() && values.put(name, value) != null) {
        throw HoplineException.invalid(
            "The parameter " + Texts.head(name, 100) + " is given twice.");
      }
    }
  }

  private static String decode(String part) {
    return PercentEncoding.decode("The query string", part.replace('+', ' '));
  }

  public @Nullable String get(String name) {
    return values.get(name);
  }

  public void refuseAllBut(Collection<String> known) {
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw HoplineException.invalid(
            Texts.head(name, 100)
                + " is not a parameter of this route, which takes "
                + (known.isEmpty() ? "none" : String.join(", ", known))
                + ".");
      }
    }
  }
}
