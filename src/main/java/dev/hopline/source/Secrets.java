package dev.hopline.source;

import dev.hopline.core.HoplineException;
import dev.hopline.source.webhook.Signatures;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A source's secrets: Notion's tokens for reading and for publishing, the CMS's signing secret, and
 * that of its notifications.
 */
record Secrets(
    @Nullable String token,
    @Nullable String events,
    @Nullable String notifications,
    @Nullable String publishing) {
  static final Secrets NONE = new Secrets(null, null, null, null);

  /**
   * Takes each secret from the settings, or else from the stored ones. A signing secret that is in
   * neither is generated.
   */
  static Secrets of(SourceSettings settings, Supplier<Secrets> earlier) {
    SourceSettings.Listener listener = settings.listener();
    return new Secrets(
        settings.type() == SourceSettings.Type.NOTION
            ? token("token", settings.token(), () -> Optional.ofNullable(earlier.get().token))
            : null,
        settings.type() == SourceSettings.Type.WEBHOOK
            ? signing("secret", settings.secret(), () -> Optional.ofNullable(earlier.get().events))
            : null,
        listener != null
            ? signing(
                "notify.secret",
                listener.secret(),
                () -> Optional.ofNullable(earlier.get().notifications))
            : null,
        publishingToken(settings, earlier));
  }

  static @Nullable String publishingToken(SourceSettings settings, Supplier<Secrets> earlier) {
    SourceSettings.Publish publish = settings.publish();
    return publish == null
        ? null
        : token(
            "publish.token", publish.token(), () -> Optional.ofNullable(earlier.get().publishing));
  }

  private static String token(
      String field, @Nullable String given, Supplier<Optional<String>> earlier) {
    String token = given != null ? given : earlier.get().orElse(null);
    if (token == null || !token.matches("[!-~]{1,500}")) {
      throw HoplineException.invalid(
          field + " must be the token of a Notion connection, without spaces.");
    }
    return token;
  }

  private static String signing(
      String field, @Nullable String given, Supplier<Optional<String>> earlier) {
    if (given == null) {
      return earlier.get().orElseGet(Signatures::newSecret);
    }
    Signatures.checkSecret(field, given);
    return given;
  }

  @Override
  public String toString() {
    return "Secrets";
  }
}
