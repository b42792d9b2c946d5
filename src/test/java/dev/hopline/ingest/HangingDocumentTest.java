package dev.hopline.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.chunk.Chunker;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Metadata;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.Statements;
import dev.hopline.core.TenantId;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Threads;
import dev.hopline.core.Upload;
import dev.hopline.model.BuiltInEmbedder;
import dev.hopline.model.Embedder;
import dev.hopline.model.WordPieces;
import dev.hopline.read.DocumentReader;
import dev.hopline.store.Database;
import dev.hopline.store.Job;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HangingDocumentTest {
  @Test
  void oneHangingDocumentTimesOutWithAReasonWhileTheOthersFinish(@TempDir Path data) {
    Chunker hangsOnAWord =
        new Chunker(
            text -> {
              if (text.contains("hang")) {
                Threads.sleep(Duration.ofDays(1));
              }
              return text.length() / 4;
            },
            WordPieces.MAX_TEXT_TOKENS);
    Signal progress = new Signal();
    try (Database database = Database.sqlite(data.resolve("db"));
        Embedder embedder = new BuiltInEmbedder(new RightOfWay());
        RevisionBuilder builder =
            new RevisionBuilder(new DocumentReader(), hangsOnAWord, Duration.ofSeconds(3));
        ExtractStage extract = new ExtractStage(null, tenant -> {});
        Workers workers = new Workers(new Store(database).queue(), progress)) {
      Store store = new Store(database);
      store.create(TenantId.DEFAULT, TenantSettings.DEFAULTS);
      TenantStore tenant = store.open(TenantId.DEFAULT);
      workers.start(
          List.of(
              new IndexStage(builder, new ModelCleaner(null), embedder, extract, changed -> {})
                  .crew()));
      Ingestion ingestion = new Ingestion(embedder, progress, Long.MAX_VALUE);

      String job = ingestion.accept(tenant, Stream.of("a", "hang", "b").map(this::upload).toList());
      ingestion.await(tenant, job);

      List<Job.Result> results = tenant.jobs().get(job).results();
      assertThat(results)
          .extracting(Job.Result::status)
          .containsExactly(Job.Outcome.INDEXED, Job.Outcome.FAILED, Job.Outcome.INDEXED);
      assertThat(results.get(1).error()).contains("timed out");
    }
  }

  private Upload upload(String word) {
    return Upload.ofMarkdown(
        new DocumentInfo(word, null, null, Metadata.EMPTY), word, Statements.NONE);
  }
}
