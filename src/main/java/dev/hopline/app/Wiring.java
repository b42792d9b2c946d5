package dev.hopline.app;

import dev.hopline.answer.Answerer;
import dev.hopline.chunk.Chunker;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.TenantId;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Usage;
import dev.hopline.digest.Digester;
import dev.hopline.extract.ModelExtractor;
import dev.hopline.graph.Graphs;
import dev.hopline.graph.Resolutions;
import dev.hopline.http.ConsoleRoutes;
import dev.hopline.http.DigestRoutes;
import dev.hopline.http.DocumentRoutes;
import dev.hopline.http.EditRoutes;
import dev.hopline.http.Gate;
import dev.hopline.http.GraphChangeRoutes;
import dev.hopline.http.GraphRoutes;
import dev.hopline.http.HealthRoutes;
import dev.hopline.http.HttpServer;
import dev.hopline.http.IdentityRoutes;
import dev.hopline.http.JobRoutes;
import dev.hopline.http.McpRoutes;
import dev.hopline.http.Metrics;
import dev.hopline.http.OpenAiRoutes;
import dev.hopline.http.OpenApiRoutes;
import dev.hopline.http.OriginRoutes;
import dev.hopline.http.Retrieval;
import dev.hopline.http.RetrievalRoutes;
import dev.hopline.http.Route;
import dev.hopline.http.Spool;
import dev.hopline.http.TenantRoutes;
import dev.hopline.http.UploadRoutes;
import dev.hopline.index.Indexes;
import dev.hopline.index.VectorIndex;
import dev.hopline.ingest.BudgetCheck;
import dev.hopline.ingest.CatchUp;
import dev.hopline.ingest.EditStage;
import dev.hopline.ingest.Editing;
import dev.hopline.ingest.EmbedStage;
import dev.hopline.ingest.ExtractStage;
import dev.hopline.ingest.IndexStage;
import dev.hopline.ingest.Ingestion;
import dev.hopline.ingest.ModelCleaner;
import dev.hopline.ingest.RevisionBuilder;
import dev.hopline.ingest.Signal;
import dev.hopline.ingest.Workers;
import dev.hopline.model.Chat;
import dev.hopline.model.Embedder;
import dev.hopline.model.Embedders;
import dev.hopline.model.WordPieces;
import dev.hopline.read.DocumentReader;
import dev.hopline.search.Reranking;
import dev.hopline.search.Searcher;
import dev.hopline.source.Handover;
import dev.hopline.store.Database;
import dev.hopline.store.Store;
import dev.hopline.store.TaskQueue;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The composition root: builds the server's components from the settings, in dependency order, and
 * starts them.
 */
final class Wiring {
  private final Settings settings;
  private final OpenResources resources;
  private final Address address;
  private final DataFolder folder;
  private final Models models;
  private final RightOfWay rightOfWay = new RightOfWay();
  private final Signal progress = new Signal();
  private final Resolutions resolutions = new Resolutions();
  private final Embedder embedder;
  private final Embedders embedders;
  private final @Nullable Chat chat;
  private final BudgetCheck budgets;
  private final Usage noUsage;
  private final Reranking reranking;
  private final boolean reranksByDefault;
  private final Digester digester;
  private final Store store;
  private final Indexes indexes;
  private final VectorIndex vectors;

  Wiring(Settings settings, OpenResources resources) {
    this.settings = settings;
    this.resources = resources;
    this.address = Address.of(settings);
    this.folder = new DataFolder(settings);
    resources.add(folder.lock());
    address.requireFree();
    this.models = new Models(settings);
    this.reranksByDefault = models.reranksByDefault();
    this.noUsage = models.noUsage();
    this.embedder = resources.add(models.embedder(rightOfWay));
    this.chat = models.chat().map(resources::add).orElse(null);
    this.budgets = new BudgetCheck(embedder, chat != null);
    this.reranking = new Reranking(models.reranker().map(resources::add).orElse(null));
    this.store = new Store(resources.add(openDatabase()));
    this.embedders =
        new EarlierEmbedders(models, store.embedders(), rightOfWay).beside(embedder, resources);
    this.digester = new Digester(embedders, chat);
    VectorSetup vectorSetup = new VectorSetup(settings, resources);
    this.indexes =
        resources.add(
            new Indexes(
                folder.indexes(),
                vectorSetup.layout(),
                store,
                rightOfWay,
                settings.isSet(Setting.HOPLINE_DATABASE_URL)));
    this.vectors = vectorSetup.start(store, embedder, models);
  }

  private Database openDatabase() {
    if (!settings.isSet(Setting.HOPLINE_DATABASE_URL)) {
      return Database.sqlite(folder.database());
    }
    return Database.postgresql(
        settings.text(Setting.HOPLINE_DATABASE_URL),
        settings.optional(Setting.HOPLINE_DATABASE_PASSWORD).orElse(null));
  }

  Server start() {
    String adminKey = folder.adminKey(settings);
    int rate = settings.count(Setting.HOPLINE_REQUESTS_PER_SECOND, Integer.MAX_VALUE);
    long queuedBytes = settings.number(Setting.HOPLINE_QUEUED_BYTES, 1, Long.MAX_VALUE);
    Ingestion ingestion = new Ingestion(embedders, budgets, progress, queuedBytes);
    if (store.list(null, 1).items().isEmpty()) {
      store.create(TenantId.DEFAULT, TenantSettings.DEFAULTS);
    }
    startWorkers();
    SourceSetup sources = startSources(ingestion);
    Gate gate = new Gate(store, adminKey, rate, indexes::hold);
    Metrics metrics = new Metrics(store.queue(), vectors, models.services());
    HttpServer http =
        new HttpServer(
            gate,
            routes(gate, metrics, ingestion, sources),
            metrics,
            settings.origins(Setting.HOPLINE_CORS_ORIGINS));
    String url = address.listen(http);
    resources.add(http);
    resources.add(ingestion::stopWaiting);
    resources.add(folder.announce(url));
    return new Server(resources, url, adminKey, http.routes());
  }

  private void startWorkers() {
    RevisionBuilder builder =
        resources.add(
            new RevisionBuilder(
                new DocumentReader(settings.ocr()),
                new Chunker(WordPieces::count, WordPieces.MAX_TEXT_TOKENS),
                settings.seconds(Setting.HOPLINE_READ_TIMEOUT)));
    ExtractStage extract =
        resources.add(
            new ExtractStage(chat == null ? null : new ModelExtractor(chat), indexes::follow));
    IndexStage index =
        new IndexStage(builder, new ModelCleaner(chat), embedders, extract, indexes::follow);
    EmbedStage embed = new EmbedStage(embedder, extract, indexes::follow);
    TaskQueue queue = store.queue();
    if (!settings.isSet(Setting.HOPLINE_DATABASE_URL)) {
      // With SQLite and the folder locked, any lease was left by an earlier process, so release
      // them all.
      queue.releaseExpiring(Instant.ofEpochMilli(Long.MAX_VALUE));
      store.sourceUpkeep().releaseSubscriptions();
    }
    indexes.start();
    resources.add(new Maintenance(store));
    CatchUp catchUp = resources.add(new CatchUp(store, builder, rightOfWay, indexes::follow));
    catchUp.start();
    Consumer<TenantStore> follow = indexes::follow;
    EditStage edit = new EditStage(follow.andThen(catchUp::wake));
    List<Workers.Crew> crews =
        new ArrayList<>(List.of(index.crew(), edit.crew(), extract.crew(), embed.crew()));
    crews.addAll(index.slowCrews());
    resources.add(new Workers(queue, progress, budgets)).start(crews);
  }

  private List<Route> routes(Gate gate, Metrics metrics, Ingestion ingestion, SourceSetup sources) {
    Searcher searcher =
        new Searcher(indexes, vectors, embedders, resolutions, reranking, rightOfWay);
    Graphs graphs = new Graphs(indexes, resolutions);
    Spool spool = new Spool(folder.cleanSpool());
    Retrieval retrieval =
        resources.add(
            new Retrieval(
                searcher,
                new Answerer(searcher, graphs, chat),
                metrics,
                reranksByDefault,
                noUsage));
    JobRoutes jobs = new JobRoutes(ingestion, vectors, noUsage);
    Consumer<Tenant> erase =
        tenant -> {
          indexes.erase(tenant);
          searcher.forget(tenant);
          resolutions.forget(tenant);
          graphs.forget(tenant);
        };
    WarmUp warmUp = resources.add(new WarmUp(settings, store, indexes));
    List<Route> routes = new ArrayList<>();
    routes.addAll(
        new HealthRoutes(store, vectors, models.services(), warmUp::requireDone).routes());
    routes.addAll(new IdentityRoutes(gate).routes());
    routes.addAll(new ConsoleRoutes().routes());
    routes.addAll(
        new TenantRoutes(store, vectors, erase, embedder.name(), retrieval::usageOf).routes());
    routes.addAll(new UploadRoutes(ingestion, jobs, spool).routes());
    routes.addAll(OriginRoutes.routes());
    EditRoutes edits = new EditRoutes(new Editing(progress, indexes::follow), jobs);
    routes.addAll(new DocumentRoutes(indexes::follow, edits).routes());
    routes.addAll(edits.routes());
    routes.addAll(jobs.routes());
    routes.addAll(new RetrievalRoutes(retrieval).routes());
    routes.addAll(new OpenAiRoutes(gate, store, retrieval).routes());
    routes.addAll(new McpRoutes(retrieval, graphs).routes());
    routes.addAll(metrics.routes());
    routes.addAll(OpenApiRoutes.routes());
    routes.addAll(new GraphRoutes(graphs, spool).routes());
    routes.addAll(new GraphChangeRoutes(graphs, resolutions, ingestion, jobs, spool).routes());
    routes.addAll(sources.routes(jobs));
    routes.addAll(new DigestRoutes(digester, retrieval).routes());
    return routes;
  }

  private SourceSetup startSources(Ingestion ingestion) {
    SourceSetup sources =
        new SourceSetup(
            settings,
            resources,
            store,
            folder.secretKey(settings),
            chat,
            reader -> new Handover(reader, ingestion, progress, indexes::follow));
    sources.start(digester);
    return sources;
  }
}
