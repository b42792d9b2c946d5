package dev.hopline.app;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.UsageMeter;
import dev.hopline.model.Cancellation;
import dev.hopline.model.Chat;
import dev.hopline.model.Embedder;
import dev.hopline.model.Message;
import dev.hopline.model.Reranker;
import dev.hopline.model.UpstreamException;
import dev.hopline.read.ocr.Ocr;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.store.DatabaseProbe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Diagnoses the configuration by trying each service with one small call. It does not lock the data
 * folder, create an index or migrate the database, so it can run beside a server. It does download
 * a missing {@code hf:} model.
 */
@Internal
public final class Doctor {
  /** What one check found. The remedy is empty if there is nothing to add to the detail. */
  @Internal
  public record Check(String name, boolean ok, String detail, String remedy) {}

  private final Settings settings;
  private final Models models;
  private final Consumer<Check> report;
  private List<EmbedderId> storedEmbedders = List.of();

  /** Stays 0 if the embedder fails. */
  private int dimension;

  /** Each check is reported as soon as it has run. */
  public Doctor(Settings settings, Consumer<Check> report) {
    this.settings = settings;
    this.models = new Models(settings, false);
    this.report = report;
  }

  public void run() {
    check("data folder", this::dataFolder, failure -> "");
    check("database", this::database, failure -> databaseRemedy());
    check("embedding model", this::embedder, Remedies.ofEmbedder(settings)::of);
    if (settings.isSet(Setting.HOPLINE_CHAT_MODEL)) {
      check("chat model", this::chat, Remedies.ofOpenAi(settings, ModelKeys.Model.CHAT)::of);
    }
    if (settings.isSet(Setting.HOPLINE_RERANK_MODEL)
        || settings.isSet(Setting.HOPLINE_RERANK_DEFAULT)) {
      check("rerank model", this::reranker, Remedies.ofReranker(settings)::of);
    }
    if (new VectorSetup(settings, new OpenResources()).usesPinecone()) {
      check("Pinecone", this::pinecone, this::pineconeRemedy);
    }
    check("OCR", this::ocr, failure -> "");
    if (settings.isSet(Setting.HOPLINE_BROWSER)) {
      check("browser", this::browser, failure -> "");
    }
  }

  private void check(
      String name, Supplier<String> attempt, Function<HoplineException, String> remedy) {
    try {
      report.accept(new Check(name, true, attempt.get(), ""));
    } catch (HoplineException e) {
      report.accept(new Check(name, false, e.detail(), remedy.apply(e)));
    }
  }

  private String dataFolder() {
    Path root = new DataFolder(settings).root();
    Path existing = root;
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw HoplineException.invalid(
          existing
              + " is not a folder that this user may write to. Choose another with HOPLINE_DATA.");
    }
    return root + (existing.equals(root) ? " can be written to." : " will be created.");
  }

  private String database() {
    if (settings.isSet(Setting.HOPLINE_DATABASE_URL)) {
      String password = settings.optional(Setting.HOPLINE_DATABASE_PASSWORD).orElse(null);
      storedEmbedders =
          DatabaseProbe.postgresql(settings.text(Setting.HOPLINE_DATABASE_URL), password);
      return "PostgreSQL answers.";
    }
    Path file = new DataFolder(settings).database();
    if (!Files.exists(file)) {
      return "The SQLite file will be created.";
    }
    storedEmbedders = DatabaseProbe.sqlite(file);
    return "The SQLite file opens.";
  }

  private String databaseRemedy() {
    return settings.isSet(Setting.HOPLINE_DATABASE_URL)
        ? "Check the host, database and user in HOPLINE_DATABASE_URL, and HOPLINE_DATABASE_PASSWORD."
        : "Check HOPLINE_DATA. A damaged file needs hopline restore.";
  }

  private String embedder() {
    try (Embedder embedder = models.embedder(new RightOfWay())) {
      dimension = embedder.embedQuery("Hello.", new UsageMeter()).length;
      StringBuilder found =
          new StringBuilder(embedder.name() + " gives " + dimension + " dimensions.");
      for (EmbedderId stored : storedEmbedders) {
        if (!stored.name().equals(embedder.name())) {
          found
              .append(" Some tenants keep ")
              .append(stored)
              .append(" until they are reindexed (hopline tenants reindex ID).");
        } else if (stored.dimension() != dimension) {
          throw HoplineException.invalid(
              found
                  + " Tenants hold vectors of "
                  + stored.dimension()
                  + " under that name. Serve the earlier model again, or give the new one another name in HOPLINE_EMBEDDING_MODEL and reindex.");
        }
      }
      return found.toString();
    }
  }

  private String chat() {
    try (Chat chat = models.chat().orElseThrow()) {
      chat.answer(
          List.of(Message.user("Reply with one word.")), new UsageMeter(), new Cancellation());
      return chat.name() + " answers.";
    }
  }

  private String reranker() {
    models.reranksByDefault();
    Optional<Reranker> configured = models.reranker();
    if (configured.isEmpty()) {
      return "None is set.";
    }
    try (Reranker reranker = configured.get()) {
      reranker.score("Is it on?", List.of("It is on."));
      return settings.text(Setting.HOPLINE_RERANK_MODEL) + " scores passages.";
    }
  }

  private String pinecone() {
    try (OpenResources open = new OpenResources()) {
      String found =
          new VectorSetup(settings, open).check(dimension, models.watch("Pinecone index"));
      return dimension == 0
          ? found + " Its dimension cannot be checked without the embedding model."
          : found;
    }
  }

  private String pineconeRemedy(HoplineException failure) {
    boolean away =
        failure instanceof UpstreamException upstream
            && upstream.kind() == UpstreamException.Kind.PASSING;
    Setting address =
        settings.isSet(Setting.PINECONE_HOST)
            ? Setting.PINECONE_HOST
            : Setting.PINECONE_CONTROLLER_HOST;
    return away ? "Check " + address + ", and that this machine can reach it." : "";
  }

  private String browser() {
    try (Fetcher fetcher = new Fetcher(SourceSetup.fetchOptions(settings))) {
      return SourceSetup.renderer(settings, fetcher, Path.of(System.getProperty("java.io.tmpdir")))
              .check()
          + " starts.";
    }
  }

  private String ocr() {
    Ocr ocr = settings.ocr();
    if (ocr.isAvailable()) {
      ocr.start();
      return "Tesseract reads " + ocr.languages() + ".";
    }
    if (settings.isSet(Setting.HOPLINE_TESSERACT) && !ocr.command().equals("off")) {
      throw HoplineException.invalid("There is no program " + ocr.command() + ". " + ocr.remedy());
    }
    return "Scans and pictures are not read, since Tesseract is off or not installed.";
  }
}
