package dev.hopline.source.web;

import dev.hopline.read.html.PageMarkup;
import dev.hopline.read.html.PageMarkup.Ending;
import java.util.Optional;
import okhttp3.HttpUrl;

/**
 * Heuristics that compare a fetched page with its stored version, to tell a real change from a soft
 * error such as a sign-in form. They go mostly by structure, so they work in any language. Most
 * need several signs, since real pages also get shorter, move, and are renamed or rewritten.
 */
final class PageChange {
  /** With this share of the stored text and the same name, it is the same page. */
  private static final double EDITED_SHARE = 0.6;

  /**
   * With less than this share of either text in the other, they have nothing to do with each other.
   */
  private static final double RELATED_SHARE = 0.3;

  /** With less than this share of the stored length, some of the text is missing. */
  private static final double WHOLE_SHARE = 0.9;

  /**
   * The longest text, in characters, that is taken for an error notice. The limit is lowest for a
   * page inside the site's usual template.
   */
  private static final int NOTICE_IN_FRAME = 200;

  private static final int NOTICE = 300;
  private static final int NOTICE_OUT_OF_FRAME = 1_000;

  private final PageText before;
  private final PageNote note;
  private final PageText now;
  private final RedirectChain landing;
  private final boolean renamed;
  private final double retained;
  private final boolean unrelated;

  PageChange(PageText before, PageNote note, PageText now, RedirectChain landing) {
    this.before = before;
    this.note = note;
    this.now = now;
    this.landing = landing;
    this.renamed = now.isRenamedFrom(before);
    this.retained = before.shareIn(now);
    this.unrelated = retained < RELATED_SHARE && now.shareIn(before) < RELATED_SHARE;
  }

  boolean isEdit() {
    return !renamed && retained >= EDITED_SHARE;
  }

  boolean isRenamed() {
    return renamed;
  }

  boolean isUnrelated() {
    return unrelated;
  }

  /** Whether it shares neither name nor text with the stored version. */
  boolean isForeign() {
    return renamed && unrelated;
  }

  /** Whether it opens as the other page does, and the stored version did not. */
  boolean newlyOpensLike(PageText other) {
    return now.opensLike(other) && !before.opensLike(other);
  }

  /** Whether it could be a notice, though nothing shows that it is one. */
  private boolean isShortAndForeign() {
    return isForeign() && now.length() < NOTICE_OUT_OF_FRAME;
  }

  /** What the site gave in place of the page, if there is a sign that it did. */
  Optional<String> standIn() {
    if (now.body().isEmpty() && !before.body().isEmpty()) {
      return Optional.of("a page with no text");
    }
    if (breaksOff()) {
      return Optional.of("a page that breaks off");
    }
    if (isEdit()) {
      return Optional.empty();
    }
    if (isSignIn()) {
      return Optional.of("a page that asks for a password");
    }
    if (hasMoved() && landing.wasSentHome()) {
      return Optional.of("a redirect to its home page");
    }
    if (isDetour()) {
      return Optional.of("a temporary redirect to an unrelated page");
    }
    if (isNewlyNotForIndexing()) {
      return Optional.of("an unrelated page that is marked as not for indexing");
    }
    if (isNotice() || ErrorWording.isNewIn(now, before, renamed, unrelated)) {
      return Optional.of("a notice that looks like an error page");
    }
    return Optional.empty();
  }

  private boolean hasMoved() {
    return landing.isRedirected() && !landing.url().toString().equals(note.url());
  }

  private boolean hasMovedForGood() {
    return hasMoved() && !landing.temporary();
  }

  /**
   * Whether the page is truncated. A server that fails in the middle of a page has already sent
   * status 200 and the title.
   */
  private boolean breaksOff() {
    return note.ending() == Ending.CLOSED
        && landing.markup().ending() != Ending.CLOSED
        && !hasMovedForGood()
        && !storedMayBeStandIn()
        && (isForeign() || now.length() < before.length() * WHOLE_SHARE);
  }

  private boolean isSignIn() {
    PageMarkup markup = landing.markup();
    if (note.asksForPassword() || !(renamed || unrelated)) {
      return false;
    }
    if (hasMoved() && landing.temporary()) {
      return markup.hasPasswordField();
    }
    return markup.contentAsksForPassword() && (isForeign() || now.length() < NOTICE_OUT_OF_FRAME);
  }

  private boolean isDetour() {
    return hasMoved()
        && landing.temporary()
        && unrelated
        && !keepsFileName(landing.url())
        && !wasRedirected();
  }

  /**
   * Whether the stored version also came through a redirect. A URL such as /latest is expected to
   * change its target.
   */
  private boolean wasRedirected() {
    return !keepsFileName(HttpUrl.get(note.url()));
  }

  private boolean keepsFileName(HttpUrl url) {
    return RedirectChain.fileName(url).equals(RedirectChain.fileName(landing.asked()));
  }

  private boolean isNewlyNotForIndexing() {
    return landing.markup().notForIndexing()
        && !note.notForIndexing()
        && (note.knowsMarkup() ? isForeign() : isShortAndForeign());
  }

  /**
   * Whether the stored version may itself be a soft error, which the real page must be allowed to
   * replace. A first version is stored with nothing to compare it with.
   */
  private boolean storedMayBeStandIn() {
    return (note.servedForAnyPath() && !RedirectChain.isHome(landing.asked()))
        || (wasRedirected() && !landing.isRedirected())
        || hasLostMarksOfStandIn();
  }

  private boolean hasLostMarksOfStandIn() {
    PageMarkup markup = landing.markup();
    boolean wasMarked = note.notForIndexing() || (note.ending() == Ending.OPEN && !note.hadFrame());
    return wasMarked
        && !markup.notForIndexing()
        && markup.ending() == Ending.CLOSED
        && (note.hadFrame() ? note.sharesFrameWith(markup) : !markup.frame().isEmpty());
  }

  private boolean isNotice() {
    if (!unrelated || storedMayBeStandIn() || hasMovedForGood()) {
      return false;
    }
    boolean bare = note.hadFrame() && landing.markup().frame().isEmpty();
    if (bare && (renamed || now.length() < NOTICE_IN_FRAME)) {
      return true;
    }
    if (!isShortAndForeign()) {
      return false;
    }
    if (note.hadFrame() && !note.sharesFrameWith(landing.markup())) {
      return true;
    }
    if (landing.markup().contentHasForm() && !note.hasForm() && now.length() < NOTICE) {
      return true;
    }
    if (now.length() < NOTICE_IN_FRAME) {
      return now.length() * 3 < before.length() * 2;
    }
    return !note.hadFrame() && now.length() < NOTICE && now.length() * 2 < before.length();
  }
}
