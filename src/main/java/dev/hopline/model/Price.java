package dev.hopline.model;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a million of a model's tokens cost, in the operator's currency. */
@Internal
public record Price(double input, double output) {
  private static final double TOKENS = 1_000_000;
  private static final String AMOUNT = "(\\d{1,9}(?:\\.\\d{1,12})?|\\.\\d{1,12})";
  private static final Pattern ENTRY =
      Pattern.compile("(.*\\S)\\s*=\\s*" + AMOUNT + "(?:\\s*/\\s*" + AMOUNT + ")?");

  /**
   * Reads entries such as {@code gpt-4o-mini=0.15/0.6}, with commas between them. One amount stands
   * for both.
   */
  public static Map<String, Price> parseAll(String list) {
    Map<String, Price> prices = new HashMap<>();
    for (String entry :
        Arrays.stream(list.split(","))
            .map(String::strip)
            .filter(part -> !part.isEmpty())
            .toList()) {
      Matcher parts = ENTRY.matcher(entry);
      if (!parts.matches()) {
        throw HoplineException.invalid(
            "HOPLINE_PRICES holds \""
                + entry
                + "\". Write each price like gpt-4o-mini=0.15/0.6, for a million input and output tokens.");
      }
      double input = Double.parseDouble(parts.group(2));
      Price price =
          new Price(input, parts.group(3) == null ? input : Double.parseDouble(parts.group(3)));
      if (prices.put(parts.group(1), price) != null) {
        throw HoplineException.invalid("HOPLINE_PRICES names " + parts.group(1) + " twice.");
      }
    }
    return prices;
  }

  double of(long inputTokens, long outputTokens) {
    return (input * inputTokens + output * outputTokens) / TOKENS;
  }
}
