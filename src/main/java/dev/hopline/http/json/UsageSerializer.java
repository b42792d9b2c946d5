package dev.hopline.http.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import dev.hopline.core.Usage;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Writes a usage for the API. A cost that is not wholly known is null, never a number that is too
 * low.
 */
final class UsageSerializer extends JsonSerializer<Usage> {
  private static final int DECIMALS = 12;

  @Override
  public void serialize(Usage usage, JsonGenerator json, SerializerProvider provider)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("embeddedTexts", usage.embeddedTexts());
    json.writeNumberField("embeddingCalls", usage.embeddingCalls());
    json.writeNumberField("embeddingTokens", usage.embeddingTokens());
    json.writeNumberField("chatCalls", usage.chatCalls());
    json.writeNumberField("inputTokens", usage.inputTokens());
    json.writeNumberField("outputTokens", usage.outputTokens());
    Usage.Priced priced = usage.priced();
    if (priced != null && priced.tokens() == usage.tokens()) {
      json.writeNumberField("cost", rounded(priced.cost()));
    } else if (priced != null) {
      json.writeNullField("cost");
      json.writeNumberField("unpricedTokens", usage.tokens() - priced.tokens());
      if (priced.tokens() > 0) {
        json.writeNumberField("knownCost", rounded(priced.cost()));
      }
    }
    json.writeEndObject();
  }

  /** Drops the noise that adding up binary fractions leaves. */
  private static double rounded(double cost) {
    return BigDecimal.valueOf(cost).setScale(DECIMALS, RoundingMode.HALF_EVEN).doubleValue();
  }
}
