package dev.hopline.app;

import static dev.hopline.app.Setting.HOPLINE_EMBEDDING_DIMENSIONS;
import static dev.hopline.app.Setting.HOPLINE_EMBEDDING_MODEL;
import static dev.hopline.app.Setting.HOPLINE_RERANK_API_KEY;
import static dev.hopline.app.Setting.HOPLINE_RERANK_MODEL;
import static dev.hopline.app.Setting.HOPLINE_RERANK_URL;
import static dev.hopline.app.Setting.OPENAI_API_KEY;
import static dev.hopline.app.Setting.PINECONE_API_KEY;
import static dev.hopline.app.Setting.PINECONE_CONTROLLER_HOST;

import dev.hopline.core.HoplineException;
import dev.hopline.model.EmbedderName;
import dev.hopline.model.UpstreamException;
import dev.hopline.model.onnx.ModelAddress;
import okhttp3.HttpUrl;

/** Suggests which setting to correct when a call to a model service fails. */
record Remedies(Settings settings, Setting model, Setting url, Setting key) {
  static Remedies ofOpenAi(Settings settings, ModelKeys.Model model) {
    Setting key =
        settings.isSet(model.ownKey) || !settings.isSet(OPENAI_API_KEY)
            ? model.ownKey
            : OPENAI_API_KEY;
    return new Remedies(settings, model.name, model.url(settings), key);
  }

  static Remedies ofEmbedder(Settings settings) {
    return settings.optional(HOPLINE_EMBEDDING_MODEL).filter(EmbedderName::isAtPinecone).isPresent()
        ? new Remedies(
            settings, HOPLINE_EMBEDDING_MODEL, PINECONE_CONTROLLER_HOST, PINECONE_API_KEY)
        : ofOpenAi(settings, ModelKeys.Model.EMBEDDING);
  }

  static Remedies ofReranker(Settings settings) {
    boolean atPinecone = !settings.isSet(HOPLINE_RERANK_URL);
    return new Remedies(
        settings,
        HOPLINE_RERANK_MODEL,
        atPinecone ? PINECONE_CONTROLLER_HOST : HOPLINE_RERANK_URL,
        atPinecone && !settings.isSet(HOPLINE_RERANK_API_KEY)
            ? PINECONE_API_KEY
            : HOPLINE_RERANK_API_KEY);
  }

  /** The advice, or an empty string where the failure's own message already names a setting. */
  String of(HoplineException failure) {
    if (!(failure instanceof UpstreamException upstream)) {
      return "";
    }
    if (ModelAddress.isOne(settings.text(model))) {
      return "Check " + model + ".";
    }
    return switch (upstream.suspect()) {
      case KEY -> "Set " + key + " to a key of " + address() + ".";
      case MODEL -> "Set " + model + " to a model that " + address() + " serves.";
      case URL ->
          "Check that the service runs at " + address() + ", or correct " + url + "." + pathHint();
      case NONE -> "Check " + model + shortening() + ", and the service at " + address() + ".";
    };
  }

  private String shortening() {
    return model == HOPLINE_EMBEDDING_MODEL && settings.isSet(HOPLINE_EMBEDDING_DIMENSIONS)
        ? " and " + HOPLINE_EMBEDDING_DIMENSIONS
        : "";
  }

  private String pathHint() {
    return url.name().endsWith("BASE_URL") && !address().endsWith("/v1")
        ? " A base URL usually ends in /v1."
        : "";
  }

  /** The service's URL without its credentials and query, either of which may hold a secret. */
  private String address() {
    return HttpUrl.get(settings.urlWithQuery(url))
        .newBuilder()
        .username("")
        .password("")
        .query(null)
        .toString()
        .replaceFirst("/$", "");
  }
}
