package dev.hopline.model;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.Encoding;
import com.knuddels.jtokkit.api.EncodingType;
import dev.hopline.core.Internal;

/** Counts tokens as OpenAI's cl100k encoding does, which is close enough for other models too. */
@Internal
public final class Tokens {
  private static final Encoding ENCODING =
      Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.CL100K_BASE);

  private Tokens() {}

  public static int count(String text) {
    return ENCODING.countTokensOrdinary(text);
  }

  /** The longest start of the text that has at most that many tokens. */
  public static String head(String text, int tokens) {
    return ENCODING.decode(ENCODING.encodeOrdinary(text, Math.max(0, tokens)).getTokens());
  }
}
