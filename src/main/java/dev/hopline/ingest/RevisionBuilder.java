package dev.hopline.ingest;

import dev.hopline.chunk.Chunker;
import dev.hopline.core.Chunk;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.DocumentPatch;
import dev.hopline.core.Extraction;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Metadata;
import dev.hopline.core.Passage;
import dev.hopline.core.Statements;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Texts;
import dev.hopline.core.Threads;
import dev.hopline.core.Upload;
import dev.hopline.extract.CallerStatements;
import dev.hopline.extract.RuleExtractor;
import dev.hopline.read.DocumentReader;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.clean.ReadinessScorer;
import dev.hopline.read.clean.RuleCleaner;
import dev.hopline.read.text.DoubleEncoding;
import dev.hopline.read.text.TextDecoder;
import dev.hopline.store.Document;
import dev.hopline.store.Documents;
import dev.hopline.store.Json;
import dev.hopline.store.Revision;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a document's next revision: reads it, chunks it and extracts by rules. */
@Internal
public final class RevisionBuilder implements AutoCloseable {
  private final DocumentReader reader;
  private final Chunker chunker;
  private final Duration timeLimit;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("read"));

  /** {@code timeLimit} applies to reading a document, and again to chunking it. */
  public RevisionBuilder(DocumentReader reader, Chunker chunker, Duration timeLimit) {
    this.reader = reader;
    this.chunker = chunker;
    this.timeLimit = timeLimit;
  }

  /**
   * What a revision is made from.
   *
   * @param digest of all this as it was read, before any model cleaned it
   * @param forModel whether the chat model has yet to clean it
   * @param frontMatterKeys as in {@link Revision}
   */
  record Input(
      DocumentInfo info,
      String markdown,
      Statements statements,
      List<String> warnings,
      String digest,
      boolean forModel,
      @Nullable List<String> frontMatterKeys) {
    static Input of(Documents.WithText stored) {
      Document document = stored.document();
      return new Input(
          document.info(),
          stored.markdown(),
          stored.statements(),
          document.readWarnings(),
          document.digest(),
          false,
          stored.frontMatterKeys());
    }

    /** The digest stays that of what was sent, so a sync can tell that a page is unchanged. */
    Input patched(DocumentPatch patch) {
      return new Input(
          patch.applyTo(info), markdown, statements, warnings, digest, forModel, frontMatterKeys);
    }

    Input cleaned(String text, List<String> moreWarnings) {
      List<String> all = Stream.concat(warnings.stream(), moreWarnings.stream()).toList();
      return new Input(info, text, statements, all, digest, false, frontMatterKeys);
    }
  }

  /** Unless {@code withOcr}, a file that needs it throws {@link OcrDeferredException}. */
  Input read(Upload upload, TenantSettings.Cleaner cleaner, boolean withOcr) {
    if (withOcr) {
      return withinTimeLimit(
          () -> readAndClean(reader, upload, cleaner),
          reader.ocr().timeLimit(),
          "HOPLINE_OCR_TIMEOUT");
    }
    return withinTimeLimit(
        () -> readAndClean(new DocumentReader(reader.ocr().deferring()), upload, cleaner));
  }

  private static Input readAndClean(
      DocumentReader reader, Upload upload, TenantSettings.Cleaner cleaner) {
    DocumentInfo given = upload.given();
    ReadDocument read =
        reader.read(given.id(), upload.content(), upload.contentType(), given.url());
    String title =
        given.title() != null
            ? TextDecoder.clean(DoubleEncoding.repair(given.title()))
            : read.title();
    Metadata merged = read.metadata().overriddenBy(given.metadata());
    DocumentInfo info =
        new DocumentInfo(
            given.id(),
            title == null ? null : Texts.head(Texts.oneLine(title), Limits.TITLE_CHARS),
            given.url() != null ? given.url() : read.url(),
            Metadata.checked("metadata (with the document's own)", merged.values()));
    boolean clean = cleaner != TenantSettings.Cleaner.OFF && read.format().mayBeScraped();
    boolean forModel = clean && cleaner == TenantSettings.Cleaner.MODEL;
    String markdown = clean ? RuleCleaner.clean(read.markdown()) : read.markdown();
    Map<String, Object> sorted = new TreeMap<>(info.metadata().values());
    List<?> rest =
        Arrays.asList(
            info.title(), info.url(), sorted, upload.statements(), read.warnings(), forModel);
    String digest = Digests.of(markdown, Json.write(rest));
    List<String> frontMatterKeys =
        read.format() == Format.MARKDOWN
            ? List.copyOf(read.metadata().values().keySet())
            : List.of();
    return new Input(
        info, markdown, upload.statements(), read.warnings(), digest, forModel, frontMatterKeys);
  }

  Revision build(Input input) {
    return withinTimeLimit(() -> chunkAndExtract(input));
  }

  private Revision chunkAndExtract(Input input) {
    DocumentInfo info = input.info();
    List<Statements> groups = input.statements().groups();
    List<Passage> passages =
        groups == null
            ? chunker.split(info.title(), input.markdown())
            : groups.stream().map(group -> Passage.ofPlainText(group.asText())).toList();
    if (passages.isEmpty()) {
      throw HoplineException.unreadable("The document has no text.");
    }
    List<Extraction> extractions =
        groups == null
            ? extract(input, passages)
            : groups.stream().map(CallerStatements::whole).toList();
    ChunkIds ids = new ChunkIds(info);
    List<Revision.Part> parts = new ArrayList<>();
    for (Passage passage : passages) {
      Chunk chunk =
          new Chunk(
              ids.next(passage.headings(), passage.text(), passage.searchText()),
              passage.headings(),
              passage.text(),
              passage.searchText(),
              passage.page(),
              passage.links(),
              passage.location());
      parts.add(new Revision.Part(chunk, extractions.get(parts.size())));
    }
    return new Revision(
        info,
        input.digest(),
        input.markdown(),
        input.statements(),
        input.warnings(),
        ReadinessScorer.score(input.markdown()),
        parts,
        input.frontMatterKeys());
  }

  private static List<Extraction> extract(Input input, List<Passage> passages) {
    RuleExtractor rules = new RuleExtractor(input.info(), input.frontMatterKeys(), passages);
    List<Extraction> ofCaller = CallerStatements.place(input.statements(), passages);
    return IntStream.range(0, passages.size())
        .mapToObj(at -> rules.extract(passages.get(at)).plus(ofCaller.get(at)))
        .toList();
  }

  private <T> T withinTimeLimit(Callable<T> work) {
    return withinTimeLimit(work, timeLimit, "HOPLINE_READ_TIMEOUT");
  }

  /** Parsers run on their own thread, so that the worker can abandon one that hangs. */
  private <T> T withinTimeLimit(Callable<T> work, Duration limit, String setting) {
    Future<T> result = threads.submit(work);
    try {
      return result.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw HoplineException.unreadable(
          "Reading the document timed out after "
              + limit.toSeconds()
              + " s. Split it, or raise "
              + setting
              + ".");
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    } catch (ExecutionException e) {
      throw Threads.rethrown(e);
    } finally {
      result.cancel(true);
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
