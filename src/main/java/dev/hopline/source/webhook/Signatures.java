package dev.hopline.source.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * HMAC-SHA256 signatures of two schemes. Standard Webhooks signs {@code id.seconds.body} and writes
 * it in Base64; Sanity signs {@code milliseconds.body} and writes it in unpadded URL-safe Base64.
 */
@Internal
public final class Signatures {
  /** How far a signature's time may be from this machine's. */
  static final Duration TOLERANCE = Duration.ofMinutes(5);

  private static final String PREFIX = "whsec_";
  private static final int SHORTEST_SECRET = 8;
  private static final int LONGEST_SECRET = 500;
  private static final Pattern SANITY = Pattern.compile("t=(\\d{1,15})[, ]+v1=([\\w-]+)");

  /**
   * A request whose signature holds.
   *
   * @param identities the same in a replay or a retry of it
   */
  public record Signed(List<String> identities, Instant sentAt) {}

  private Signatures() {}

  public static String newSecret() {
    return PREFIX + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Digests.random(24)));
  }

  public static void checkSecret(String field, String secret) {
    if (secret.length() < SHORTEST_SECRET || secret.length() > LONGEST_SECRET) {
      throw HoplineException.invalid(
          field + " must have " + SHORTEST_SECRET + " to " + LONGEST_SECRET + " characters.");
    }
    if (secret.startsWith(PREFIX) && decoded(secret).isEmpty()) {
      throw HoplineException.invalid(field + " starts with whsec_, so the rest must be Base64.");
    }
  }

  /**
   * The value of the {@code webhook-signature} header. A secret that may be either text or Base64
   * gives two signatures.
   */
  public static String sign(String secret, String id, Instant sentAt, byte[] body) {
    return keysOf(secret).stream()
        .map(key -> standard(key, id + "." + sentAt.getEpochSecond() + ".", body))
        .collect(Collectors.joining(" "));
  }

  /** Empty unless the request is signed with the secret, in either scheme, at about {@code now}. */
  public static Optional<Signed> verify(
      String secret, Map<String, String> headers, byte[] body, Instant now) {
    return verifyStandard(secret, headers, body)
        .or(() -> verifySanity(secret, headers, body))
        .filter(signed -> Duration.between(signed.sentAt(), now).abs().compareTo(TOLERANCE) <= 0);
  }

  private static Optional<Signed> verifyStandard(
      String secret, Map<String, String> headers, byte[] body) {
    String id = headers.getOrDefault("webhook-id", "");
    String seconds = headers.getOrDefault("webhook-timestamp", "");
    if (id.isEmpty() || !seconds.matches("\\d{1,12}")) {
      return Optional.empty();
    }
    // A sender that is changing its secret gives several.
    List<String> given = List.of(headers.getOrDefault("webhook-signature", "").split(" ", -1));
    for (byte[] key : keysOf(secret)) {
      String expected = standard(key, id + "." + seconds + ".", body);
      if (given.stream().anyMatch(signature -> isEqual(expected, signature))) {
        return Optional.of(new Signed(List.of(id), Instant.ofEpochSecond(Long.parseLong(seconds))));
      }
    }
    return Optional.empty();
  }

  private static Optional<Signed> verifySanity(
      String secret, Map<String, String> headers, byte[] body) {
    Matcher header = SANITY.matcher(headers.getOrDefault("sanity-webhook-signature", "").strip());
    if (!header.matches()) {
      return Optional.empty();
    }
    byte[] mac = mac(secret.getBytes(UTF_8), header.group(1) + ".", body);
    if (!isEqual(Base64.getUrlEncoder().withoutPadding().encodeToString(mac), header.group(2))) {
      return Optional.empty();
    }
    // The idempotency key identifies a retry. It is not signed, so the signature is kept too, to
    // identify a replay.
    List<String> identities =
        Stream.of(header.group(2), headers.get("idempotency-key"))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return Optional.of(
        new Signed(identities, Instant.ofEpochMilli(Long.parseLong(header.group(1)))));
  }

  /** Programs differ on whether a secret without the prefix is text or Base64. */
  private static List<byte[]> keysOf(String secret) {
    Stream<byte[]> text =
        secret.startsWith(PREFIX) ? Stream.of() : Stream.of(secret.getBytes(UTF_8));
    return Stream.concat(text, decoded(secret).stream()).toList();
  }

  private static Optional<byte[]> decoded(String secret) {
    try {
      return Optional.of(Base64.getDecoder().decode(secret.replaceFirst("^" + PREFIX, "")))
          .filter(key -> key.length > 0);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static String standard(byte[] key, String opening, byte[] body) {
    return "v1," + Base64.getEncoder().encodeToString(mac(key, opening, body));
  }

  private static byte[] mac(byte[] key, String opening, byte[] body) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
      mac.update(opening.getBytes(UTF_8));
      return mac.doFinal(body);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has HMAC-SHA256", e);
    }
  }

  private static boolean isEqual(String expected, String given) {
    return MessageDigest.isEqual(expected.getBytes(UTF_8), given.getBytes(UTF_8));
  }
}
