package dev.hopline.pinecone;

import dev.hopline.core.Internal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where an index's data plane listens.
 *
 * @param authority the name and any port, which is also how the database knows the index
 */
@Internal
public record IndexHost(String authority, boolean tls) {
  private static final Pattern FORM =
      Pattern.compile("(https?://)?((?:[a-z0-9._-]+|\\[[0-9a-f:]+])(?::\\d{1,5})?)/*");

  /** Reads a host as Pinecone's console shows it, with or without a scheme. */
  public static Optional<IndexHost> parse(String text, boolean tlsByDefault) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean tls = parts.group(1) == null ? tlsByDefault : parts.group(1).equals("https://");
    return Optional.of(new IndexHost(parts.group(2).replaceFirst(":443$", ""), tls));
  }
}
