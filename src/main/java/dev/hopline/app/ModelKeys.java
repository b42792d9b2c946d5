package dev.hopline.app;

import static dev.hopline.app.Setting.OPENAI_API_KEY;
import static dev.hopline.app.Setting.OPENAI_BASE_URL;

import dev.hopline.model.EmbedderName;
import dev.hopline.model.onnx.ModelAddress;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses the API key for each model, so that {@code OPENAI_API_KEY} reaches at most one server.
 */
final class ModelKeys {
  private static final Logger LOG = LoggerFactory.getLogger(ModelKeys.class);

  /** The settings of one of the two models that speak OpenAI's protocol. */
  enum Model {
    CHAT(Setting.HOPLINE_CHAT_MODEL, Setting.HOPLINE_CHAT_BASE_URL, Setting.HOPLINE_CHAT_API_KEY),
    EMBEDDING(
        Setting.HOPLINE_EMBEDDING_MODEL,
        Setting.HOPLINE_EMBEDDING_BASE_URL,
        Setting.HOPLINE_EMBEDDING_API_KEY);

    final Setting name;
    final Setting ownUrl;
    final Setting ownKey;

    Model(Setting name, Setting ownUrl, Setting ownKey) {
      this.name = name;
      this.ownUrl = ownUrl;
      this.ownKey = ownKey;
    }

    Setting url(Settings settings) {
      return settings.isSet(ownUrl) ? ownUrl : OPENAI_BASE_URL;
    }
  }

  private final Settings settings;

  ModelKeys(Settings settings) {
    this.settings = settings;
  }

  /**
   * The model's own key, or else the shared one. Logs a warning if the shared key is sent to, or
   * withheld from, a server other than {@code OPENAI_BASE_URL}.
   */
  Optional<String> keyFor(Model model) {
    Optional<String> key = candidate(model);
    if (key.isEmpty() || settings.isSet(model.ownKey)) {
      return key;
    }
    String server = server(model.url(settings));
    if (server.equals(server(OPENAI_BASE_URL))) {
      return key;
    }
    Model other = model == Model.CHAT ? Model.EMBEDDING : Model.CHAT;
    if (settings.optional(other.name).filter(ModelKeys::speaksOpenAi).isPresent()
        && candidate(other).equals(key)
        && !server.equals(server(other.url(settings)))) {
      LOG.warn(
          "{} is sent no key, since {} may belong to the other model's server. If it needs one,"
              + " set {}.",
          server,
          OPENAI_API_KEY,
          model.ownKey);
      return Optional.empty();
    }
    LOG.warn(
        "{} is sent to {}, which {} names. Set {} to send it another key.",
        OPENAI_API_KEY,
        server,
        model.ownUrl,
        model.ownKey);
    return key;
  }

  static boolean speaksOpenAi(String model) {
    return !ModelAddress.isOne(model) && !EmbedderName.isAtPinecone(model);
  }

  private Optional<String> candidate(Model model) {
    return settings.optional(model.ownKey).or(() -> settings.optional(OPENAI_API_KEY));
  }

  /** Scheme, host and port: the rest of a URL may hold a secret. */
  private String server(Setting setting) {
    HttpUrl url = HttpUrl.get(settings.urlWithQuery(setting));
    String host = url.host().contains(":") ? "[" + url.host() + "]" : url.host();
    return url.scheme() + "://" + host + ":" + url.port();
  }
}
