package dev.hopline.source.web;

import dev.hopline.core.HoplineException;
import dev.hopline.source.sync.Sync;
import java.util.Optional;

/**
 * Detects soft errors: an error notice, sign-in form or bot check that a site serves with status
 * 200 in place of a page.
 */
final class SoftErrorDetector {
  private final NotFoundProbe notFoundProbe;

  SoftErrorDetector(Sync sync, Crawler crawler) {
    this.notFoundProbe = new NotFoundProbe(sync, crawler);
  }

  /** Judges a page of which no version is stored, and returns the note to store with it. */
  PageNote admitFirst(RedirectChain landing, PageText text) {
    if (landing.temporary()
        && landing.markup().contentAsksForPassword()
        && !RedirectChain.fileName(landing.url()).equals(RedirectChain.fileName(landing.asked()))) {
      throw Crawler.failure(
          landing.asked().host() + " redirects to a page that asks for a password.");
    }
    return PageNote.of(landing, notFoundProbe.give(landing, text));
  }

  /** The note to store with the next version of a page, which is no stand-in. */
  PageNote noteOfNext(RedirectChain landing, PageText text, PageChange change, PageNote before) {
    return PageNote.of(
        landing,
        change.isEdit() ? before.servedForAnyPath() : notFoundProbe.give(landing, text, change));
  }

  /** What the site gave in place of the page, if there is a sign that it did. */
  Optional<String> find(RedirectChain landing, PageText text, PageChange change, PageNote before) {
    // Many sites answer unknown addresses with their home page, which can change like any other.
    boolean mayBeHome =
        RedirectChain.isHome(landing.asked()) && !(change.isRenamed() && before.knowsMarkup());
    Optional<String> standIn = change.standIn();
    if (standIn.isPresent() || change.isEdit() || before.servedForAnyPath() || mayBeHome) {
      return standIn;
    }
    return notFoundProbe.give(landing, text, change)
        ? Optional.of("the page that it also gives for addresses that do not exist")
        : Optional.empty();
  }

  static HoplineException refusal(RedirectChain landing, String standIn) {
    return Crawler.failure(
        landing.asked().host()
            + " answered with "
            + standIn
            + ", so the stored version is kept. If that is the real page, delete the document and"
            + " sync again.");
  }
}
