package dev.hopline.app;

import static dev.hopline.app.Setting.HF_ENDPOINT;
import static dev.hopline.app.Setting.HF_TOKEN;
import static dev.hopline.app.Setting.HOPLINE_CHAT_JSON;
import static dev.hopline.app.Setting.HOPLINE_CHAT_MAX_TOKENS;
import static dev.hopline.app.Setting.HOPLINE_CHAT_MODEL;
import static dev.hopline.app.Setting.HOPLINE_EMBEDDING_BATCH;
import static dev.hopline.app.Setting.HOPLINE_EMBEDDING_DIMENSIONS;
import static dev.hopline.app.Setting.HOPLINE_EMBEDDING_MODEL;
import static dev.hopline.app.Setting.HOPLINE_EMBEDDING_PASSAGE_PREFIX;
import static dev.hopline.app.Setting.HOPLINE_EMBEDDING_QUERY_PREFIX;
import static dev.hopline.app.Setting.HOPLINE_MODEL_CACHE;
import static dev.hopline.app.Setting.HOPLINE_MODEL_CONCURRENCY;
import static dev.hopline.app.Setting.HOPLINE_MODEL_TIMEOUT;
import static dev.hopline.app.Setting.HOPLINE_PREVIOUS_EMBEDDING_API_KEY;
import static dev.hopline.app.Setting.HOPLINE_PREVIOUS_EMBEDDING_BASE_URL;
import static dev.hopline.app.Setting.HOPLINE_RERANK_API_KEY;
import static dev.hopline.app.Setting.HOPLINE_RERANK_DEFAULT;
import static dev.hopline.app.Setting.HOPLINE_RERANK_MODEL;
import static dev.hopline.app.Setting.HOPLINE_RERANK_TIMEOUT;
import static dev.hopline.app.Setting.HOPLINE_RERANK_URL;
import static dev.hopline.app.Setting.PINECONE_API_KEY;
import static dev.hopline.app.Setting.PINECONE_CONTROLLER_HOST;

import dev.hopline.core.HoplineException;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.Usage;
import dev.hopline.model.BuiltInEmbedder;
import dev.hopline.model.Chat;
import dev.hopline.model.Embedder;
import dev.hopline.model.EmbedderName;
import dev.hopline.model.Endpoint;
import dev.hopline.model.PrefixedEmbedder;
import dev.hopline.model.Price;
import dev.hopline.model.RemoteEmbedder;
import dev.hopline.model.Reranker;
import dev.hopline.model.ServiceHealth;
import dev.hopline.model.onnx.CrossEncoder;
import dev.hopline.model.onnx.Hub;
import dev.hopline.model.onnx.ModelAddress;
import dev.hopline.model.onnx.ModelFiles;
import dev.hopline.model.onnx.ModelFinder;
import dev.hopline.model.onnx.OnnxEmbedder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A factory for the configured embedding, chat and rerank models. In-process models are downloaded
 * if need be and loaded here; remote ones are not called yet.
 */
final class Models {
  private static final int MAX_CONCURRENCY = 256;
  private static final int MAX_BATCH = 2_048;

  private final Settings settings;
  private final boolean logsFailures;
  private final List<ServiceHealth> services = new ArrayList<>();

  Models(Settings settings) {
    this(settings, true);
  }

  Models(Settings settings, boolean logsFailures) {
    this.settings = settings;
    this.logsFailures = logsFailures;
  }

  /** The health of each service built so far. */
  List<ServiceHealth> services() {
    return List.copyOf(services);
  }

  ServiceHealth watch(String service) {
    return watch(service, null);
  }

  private ServiceHealth watch(String service, @Nullable Price price) {
    ServiceHealth health = new ServiceHealth(service, logsFailures, price);
    services.add(health);
    return health;
  }

  /**
   * The zero usage that replies start from. It has a cost of 0 if prices are configured, so that
   * replies then always have a cost field.
   */
  Usage noUsage() {
    return prices().isEmpty() ? Usage.NONE : Usage.NO_COST;
  }

  private Map<String, Price> prices() {
    return Price.parseAll(settings.optional(Setting.HOPLINE_PRICES).orElse(""));
  }

  private @Nullable Price priceOf(String model) {
    Map<String, Price> prices = prices();
    return prices.getOrDefault(model, prices.get(EmbedderName.withoutProvider(model)));
  }

  Embedder embedder(RightOfWay rightOfWay) {
    return new PrefixedEmbedder(
        embeddingModel(rightOfWay),
        settings.verbatim(HOPLINE_EMBEDDING_QUERY_PREFIX),
        settings.verbatim(HOPLINE_EMBEDDING_PASSAGE_PREFIX));
  }

  private Embedder embeddingModel(RightOfWay rightOfWay) {
    if (!settings.isSet(HOPLINE_EMBEDDING_MODEL)) {
      return new BuiltInEmbedder(rightOfWay);
    }
    Integer dimensions =
        settings.optionalCount(HOPLINE_EMBEDDING_DIMENSIONS, RemoteEmbedder.MAX_DIMENSION);
    if (ModelAddress.isOne(settings.text(HOPLINE_EMBEDDING_MODEL))) {
      return OnnxEmbedder.load(filesOf(HOPLINE_EMBEDDING_MODEL), dimensions, rightOfWay);
    }
    String model = settings.text(HOPLINE_EMBEDDING_MODEL);
    Endpoint endpoint =
        EmbedderName.isAtPinecone(model) ? atPinecone(model) : endpoint(ModelKeys.Model.EMBEDDING);
    return atServer(endpoint, dimensions, watch("embedding model", priceOf(model)));
  }

  private Endpoint atPinecone(String model) {
    String key =
        settings
            .optional(PINECONE_API_KEY)
            .orElseThrow(() -> HoplineException.invalid(model + " needs PINECONE_API_KEY."));
    return new Endpoint(settings.url(PINECONE_CONTROLLER_HOST), key, model);
  }

  /**
   * A client for an earlier remote model. Its URL always comes from the settings, never from stored
   * data: that of the previous embedding server if set, or else the current one.
   */
  Embedder earlierAtServer(String model, @Nullable Integer dimensions) {
    Endpoint server;
    if (EmbedderName.isAtPinecone(model)) {
      server = atPinecone(model);
    } else if (settings.isSet(HOPLINE_PREVIOUS_EMBEDDING_BASE_URL)) {
      String key = settings.optional(HOPLINE_PREVIOUS_EMBEDDING_API_KEY).orElse(null);
      server = new Endpoint(settings.urlWithQuery(HOPLINE_PREVIOUS_EMBEDDING_BASE_URL), key, model);
    } else if (settings
        .optional(HOPLINE_EMBEDDING_MODEL)
        .filter(ModelKeys::speaksOpenAi)
        .isPresent()) {
      Endpoint present = endpoint(ModelKeys.Model.EMBEDDING);
      server = new Endpoint(present.url(), present.apiKey(), model);
    } else {
      throw HoplineException.invalid(
          "Name its server in " + HOPLINE_PREVIOUS_EMBEDDING_BASE_URL + ".");
    }
    return atServer(
        server,
        dimensions,
        new ServiceHealth("previous embedding model", logsFailures, priceOf(model)));
  }

  private Embedder atServer(Endpoint endpoint, @Nullable Integer dimensions, ServiceHealth health) {
    return new RemoteEmbedder(
        new RemoteEmbedder.Options(
            endpoint,
            dimensions,
            settings.count(HOPLINE_EMBEDDING_BATCH, MAX_BATCH),
            settings.count(HOPLINE_MODEL_CONCURRENCY, MAX_CONCURRENCY),
            settings.seconds(HOPLINE_MODEL_TIMEOUT)),
        health);
  }

  Optional<Chat> chat() {
    if (!settings.isSet(HOPLINE_CHAT_MODEL)) {
      return Optional.empty();
    }
    Chat.Options options =
        new Chat.Options(
            endpoint(ModelKeys.Model.CHAT),
            settings.choice(HOPLINE_CHAT_JSON, Chat.JsonFormat.class),
            settings.optionalCount(HOPLINE_CHAT_MAX_TOKENS, Integer.MAX_VALUE),
            settings.count(HOPLINE_MODEL_CONCURRENCY, MAX_CONCURRENCY),
            settings.seconds(HOPLINE_MODEL_TIMEOUT));
    return Optional.of(
        new Chat(options, watch("chat model", priceOf(settings.text(HOPLINE_CHAT_MODEL)))));
  }

  Optional<Reranker> reranker() {
    if (!settings.isSet(HOPLINE_RERANK_MODEL)) {
      return Optional.empty();
    }
    if (ModelAddress.isOne(settings.text(HOPLINE_RERANK_MODEL))) {
      Duration deadline = settings.seconds(HOPLINE_RERANK_TIMEOUT);
      return Optional.of(new Reranker(CrossEncoder.load(filesOf(HOPLINE_RERANK_MODEL), deadline)));
    }
    Optional<String> key = settings.optional(HOPLINE_RERANK_API_KEY);
    if (settings.isSet(HOPLINE_RERANK_URL)) {
      return Optional.of(
          reranker(Reranker.Protocol.COHERE, settings.urlWithQuery(HOPLINE_RERANK_URL), key));
    }
    key = key.or(() -> settings.optional(PINECONE_API_KEY));
    if (key.isEmpty()) {
      throw HoplineException.invalid(
          HOPLINE_RERANK_MODEL
              + " needs PINECONE_API_KEY for Pinecone, or HOPLINE_RERANK_URL for another server.");
    }
    return Optional.of(
        reranker(
            Reranker.Protocol.PINECONE, settings.url(PINECONE_CONTROLLER_HOST) + "/rerank", key));
  }

  private Reranker reranker(Reranker.Protocol protocol, String url, Optional<String> key) {
    return new Reranker(
        new Endpoint(url, key.orElse(null), settings.text(HOPLINE_RERANK_MODEL)),
        protocol,
        settings.seconds(HOPLINE_RERANK_TIMEOUT),
        watch("rerank model"));
  }

  boolean reranksByDefault() {
    boolean byDefault = settings.isTrue(HOPLINE_RERANK_DEFAULT);
    if (byDefault && !settings.isSet(HOPLINE_RERANK_MODEL)) {
      throw HoplineException.invalid(
          HOPLINE_RERANK_DEFAULT + " needs " + HOPLINE_RERANK_MODEL + ".");
    }
    return byDefault;
  }

  private ModelFiles filesOf(Setting model) {
    return finder().find(ModelAddress.parse(settings.text(model)));
  }

  ModelFinder finder() {
    Path cache =
        settings
            .optional(HOPLINE_MODEL_CACHE)
            .map(Path::of)
            .orElse(new DataFolder(settings).models());
    Hub hub = new Hub(settings.url(HF_ENDPOINT), settings.optional(HF_TOKEN).orElse(null));
    return new ModelFinder(cache, hub);
  }

  private Endpoint endpoint(ModelKeys.Model model) {
    Optional<String> key = new ModelKeys(settings).keyFor(model);
    Setting url = model.url(settings);
    if (key.isEmpty() && !settings.isSet(url)) {
      throw HoplineException.invalid(
          model.name + " needs OPENAI_API_KEY for OpenAI, or OPENAI_BASE_URL for another server.");
    }
    return new Endpoint(settings.urlWithQuery(url), key.orElse(null), settings.text(model.name));
  }
}
