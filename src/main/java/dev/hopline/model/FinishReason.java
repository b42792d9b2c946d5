package dev.hopline.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How a chat reply ended. Servers have many words for a normal end, which LangChain4j reads as no
 * end at all, so any {@code finish_reason} means a whole reply unless it names a fault.
 */
enum FinishReason {
  WHOLE,
  OUT_OF_TOKENS,
  FILTERED,
  BROKEN_OFF;

  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final Pattern FILTER =
      Pattern.compile(
          "(?i)filter|safety|moderat|guardrail|block|prohibit|refus|recitation|sensitive|spii");
  private static final Pattern LIMIT = Pattern.compile("(?i)length|max\\w*tokens|limit|exceed");
  private static final Pattern FAULT =
      Pattern.compile("(?i)error|fail|abort|cancel|interrupt|time_?out|insufficient");

  /** The ending that a reply, or one event of a stream, states. */
  static Optional<FinishReason> statedIn(String json) {
    String reason;
    try {
      reason = MAPPER.readTree(json).at("/choices/0/finish_reason").asText("");
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
    return reason.isBlank() || reason.equals("null") ? Optional.empty() : Optional.of(of(reason));
  }

  private static FinishReason of(String reason) {
    if (FILTER.matcher(reason).find()) {
      return FILTERED;
    }
    if (FAULT.matcher(reason).find()) {
      return BROKEN_OFF;
    }
    return LIMIT.matcher(reason).find() ? OUT_OF_TOKENS : WHOLE;
  }
}
