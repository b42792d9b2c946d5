package dev.hopline.source.notion;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.model.UpstreamException;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.store.Changes;
import dev.hopline.store.Document;
import dev.hopline.store.Documents;
import dev.hopline.store.PublishedPage;
import dev.hopline.store.PublishedPage.Attempts;
import dev.hopline.store.PublishedPages;
import dev.hopline.store.Subscription;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/**
 * One run that brings a Notion database in line with a source's documents. It only ever changes a
 * page whose id it has recorded, or that carries the marker which it recorded.
 *
 * <p>Notion cannot be asked to create a page at most once. So each attempt is recorded before it is
 * made. If its reply is lost, the next run looks for the marker before it tries again, and looks
 * once more some minutes later, to trash a page that Notion made late.
 */
@Internal
public final class NotionPublisher {
  private static final int DOCUMENTS_AT_ONCE = 100;

  /** After this long the run ends, so that other sources get their turn. */
  private static final Duration TURN = Duration.ofMinutes(1);

  private static final Duration WAIT_FOR_LOST_PAGE = Duration.ofSeconds(10);
  private static final Duration WAIT_FOR_LATE_PAGE = Duration.ofMinutes(5);
  private static final Duration WAIT_AFTER_FAILURE = Duration.ofSeconds(5);
  private static final Duration WAIT_AFTER_REFUSAL = Duration.ofHours(1);
  private static final Duration CHECK_EVERY = Duration.ofDays(1);

  /** Notion's times count whole minutes, and its clock is not ours. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(10);

  private final Subscription run;
  private final NotionApi api;
  private final PageWriter writer;
  private final String database;
  private final PublishedPages pages;

  public NotionPublisher(
      Subscription run, Fetcher fetcher, HttpUrl notionUrl, String token, String database) {
    this.run = run;
    this.api = new NotionApi(fetcher, notionUrl, token, run::stopIfUnwanted);
    this.writer = new PageWriter(api);
    this.database = database;
    this.pages = run.pagesIn(database);
  }

  /** Throws an error that names the cause unless the token may read the database. */
  public static void check(Fetcher fetcher, HttpUrl notionUrl, String token, String database) {
    try {
      targetOf(new NotionApi(fetcher, notionUrl, token, () -> {}), database);
    } catch (UpstreamException e) {
      throw e.kind() == UpstreamException.Kind.PASSING
          ? e
          : HoplineException.invalid("publish does not work. " + e.detail());
    }
  }

  private static PublishTarget targetOf(NotionApi api, String database) {
    try {
      return PublishTarget.of(api, database);
    } catch (NotionApi.Refused e) {
      throw HoplineException.invalid(
          "publish.database cannot be used. "
              + e.detail()
              + " Share the database with the token's connection, under Connections in its menu.");
    }
  }

  public void run() {
    Instant end = Instant.now().plus(TURN);
    List<String> due = mayHaveWork() ? pages.due(DOCUMENTS_AT_ONCE) : List.of();
    if (due.isEmpty()) {
      run.finish(pages.nextRetry().orElseGet(() -> Instant.now().plus(CHECK_EVERY)));
      return;
    }
    PublishTarget target = targetOf(api, database);
    due.stream().takeWhile(id -> Instant.now().isBefore(end)).forEach(id -> attempt(target, id));
    run.finish(Instant.now());
  }

  /** Any change of the tenant starts a run, but most are of other documents. */
  private boolean mayHaveWork() {
    Changes.Filter ofSource =
        new Changes.Filter(
            Instant.EPOCH,
            Instant.ofEpochMilli(Long.MAX_VALUE),
            run.source().prefix(),
            null,
            false);
    return !run.wakeAt().isAfter(Instant.now())
        || !run.store().changes().between(ofSource, run.position(), run.through(), 1).isEmpty();
  }

  /**
   * A document that fails rests for a while, so that it does not keep the others from their turn.
   */
  private void attempt(PublishTarget target, String documentId) {
    Optional<Documents.WithText> document = run.store().documents().findWithText(documentId);
    String version =
        document
            .map(found -> PublishedPages.versionOf(found.document()))
            .orElse(PublishedPages.GONE);
    try {
      bringInLine(target, documentId, document, version);
    } catch (NotionApi.Refused e) {
      pages.save(pages.of(documentId).resting(version, millisIn(WAIT_AFTER_REFUSAL), e.detail()));
    } catch (UpstreamException e) {
      pages.save(pages.of(documentId).resting(version, millisIn(WAIT_AFTER_FAILURE), e.detail()));
      throw e;
    }
  }

  private void bringInLine(
      PublishTarget target,
      String documentId,
      Optional<Documents.WithText> document,
      String version) {
    PublishedPage page = accountForAttempts(target, pages.of(documentId));
    long mayAppearUntil = page.attempts().last() + WAIT_FOR_LOST_PAGE.toMillis();
    if (page.pageId() == null && System.currentTimeMillis() < mayAppearUntil) {
      pages.save(page.resting(version, mayAppearUntil, page.error()));
      return;
    }
    page = document.isPresent() ? write(target, page, document.get()) : trash(page);
    if (page.attempts().count() > 0) {
      pages.save(
          page.resting(version, page.attempts().last() + WAIT_FOR_LATE_PAGE.toMillis(), null));
    } else if (document.isPresent()) {
      pages.save(page.resting(version, 0, null));
    } else {
      pages.forget(page);
    }
  }

  /** Adopts a page that an attempt has made, and trashes any further one. */
  private PublishedPage accountForAttempts(PublishTarget target, PublishedPage before) {
    if (before.attempts().count() == 0) {
      return before;
    }
    boolean isLastLook =
        System.currentTimeMillis() >= before.attempts().last() + WAIT_FOR_LATE_PAGE.toMillis();
    PublishedPage page = before;
    Instant since = Instant.ofEpochMilli(before.attempts().first()).minus(CLOCK_SKEW);
    for (JsonNode row : api.rowsCreatedSince(target.dataSource(), since)) {
      String id = NotionIds.of(row.path("id"));
      if (PublishTarget.markerOf(row).equals(Optional.of(before.marker()))
          && !id.equals(page.pageId())) {
        if (page.pageId() == null) {
          page = page.withUnwrittenPage(id);
        } else {
          writer.trash(id);
        }
        page = pages.save(withOneAccountedFor(page));
      }
    }
    return isLastLook ? page.withAttempts(Attempts.NONE) : page;
  }

  private static PublishedPage withOneAccountedFor(PublishedPage page) {
    Attempts attempts = page.attempts();
    return page.withAttempts(
        attempts.count() <= 1
            ? Attempts.NONE
            : new Attempts(attempts.count() - 1, attempts.first(), attempts.last()));
  }

  private PublishedPage trash(PublishedPage page) {
    if (page.pageId() != null) {
      writer.trash(page.pageId());
    }
    return page.withUnwrittenPage(null);
  }

  private PublishedPage write(PublishTarget target, PublishedPage before, Documents.WithText text) {
    DocumentInfo info = text.document().info();
    List<Block> blocks = MarkdownBlocks.of(text.markdown(), info.displayTitle(), info.url());
    ObjectNode properties = target.propertiesOf(text.document(), null);
    List<String> digests =
        Stream.concat(
                Stream.of(Digests.of(properties.toString())), blocks.stream().map(Block::digest))
            .toList();
    if (digests.equals(before.digests())) {
      return before;
    }
    PublishedPage page;
    if (before.pageId() != null && writer.exists(before.pageId())) {
      page = pages.save(before.withUnwrittenPage(before.pageId()));
      writer.rewrite(before.pageId(), before.digests().stream().skip(1).toList(), blocks);
    } else {
      page = create(target, before.withUnwrittenPage(null), text.document(), blocks);
    }
    writer.setProperties(requireNonNull(page.pageId()), properties);
    return page.withDigests(digests);
  }

  private PublishedPage create(
      PublishTarget target, PublishedPage before, Document document, List<Block> blocks) {
    Attempts attempts = before.attempts().plusOne(System.currentTimeMillis());
    pages.save(before.withAttempts(attempts));
    PageWriter.Created created;
    try {
      created =
          writer.create(
              target.dataSource(), target.propertiesOf(document, before.marker()), blocks);
    } catch (NotionApi.Refused e) {
      pages.save(before);
      throw e;
    } catch (UpstreamException e) {
      // The wait for the page starts when the request has ended, which after a time-out is much
      // later.
      pages.save(
          before.withAttempts(
              new Attempts(attempts.count(), attempts.first(), System.currentTimeMillis())));
      throw e;
    }
    PublishedPage page = pages.save(before.withUnwrittenPage(created.id()));
    writer.append(created.id(), blocks.subList(created.blocks(), blocks.size()));
    return page;
  }

  private static long millisIn(Duration time) {
    return Instant.now().plus(time).toEpochMilli();
  }
}
