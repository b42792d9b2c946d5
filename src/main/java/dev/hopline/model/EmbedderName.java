package dev.hopline.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.Internal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parsed name that is stored with a tenant's vectors. It holds all that the vectors depend on,
 * so the embedder can be rebuilt from it: {@code
 * hf:intfloat/e5-small-v2@256;files=0a1b2c3d;query=query:+;passage=passage:+}.
 */
@Internal
public record EmbedderName(
    String model,
    @Nullable Integer dimensions,
    @Nullable String fingerprint,
    String queryPrefix,
    String passagePrefix) {

  private static final String PINECONE = "pinecone:";

  public static boolean isAtPinecone(String model) {
    return model.startsWith(PINECONE);
  }

  /** The model's name as its service knows it. */
  public static String withoutProvider(String model) {
    return isAtPinecone(model) ? model.substring(PINECONE.length()) : model;
  }

  public static EmbedderName parse(EmbedderId id) {
    Matcher parts =
        Pattern.compile(
                "(?s)(.*?)(@"
                    + id.dimension()
                    + ")?(?:;files=(\\w+))?(?:;query=([^;]+))?(?:;passage=([^;]+))?")
            .matcher(id.name());
    if (!parts.matches()) {
      throw new IllegalStateException("Every text has this form: " + id);
    }
    return new EmbedderName(
        parts.group(1),
        parts.group(2) == null ? null : id.dimension(),
        parts.group(3),
        decoded(parts.group(4)),
        decoded(parts.group(5)));
  }

  private static String decoded(@Nullable String value) {
    return value == null ? "" : URLDecoder.decode(value, UTF_8);
  }

  static String of(String model, @Nullable Integer dimensions) {
    return dimensions == null ? model : model + "@" + dimensions;
  }

  /** The fingerprint tells a model from another that took its place under the same address. */
  public static String ofFiles(String address, @Nullable Integer dimensions, String fingerprint) {
    return of(address, dimensions) + part("files", fingerprint);
  }

  static String withPrefixes(String name, String queryPrefix, String passagePrefix) {
    return name + part("query", queryPrefix) + part("passage", passagePrefix);
  }

  private static String part(String key, String value) {
    return value.isEmpty()
        ? ""
        : ";" + key + "=" + URLEncoder.encode(value, UTF_8).replace("%3A", ":");
  }
}
