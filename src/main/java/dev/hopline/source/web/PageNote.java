package dev.hopline.source.web;

import dev.hopline.read.html.PageMarkup;
import dev.hopline.read.html.PageMarkup.Ending;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state kept between syncs for a stored page. Notes of database format 5 have only the first
 * three fields.
 *
 * @param url where its redirects ended
 * @param frame hashes of the site's template around its content, such as navigation links
 * @param servedForAnyPath whether the site also gave it for a URL that cannot exist
 */
record PageNote(
    String url,
    @Nullable String etag,
    @Nullable String lastModified,
    @Nullable List<Integer> frame,
    boolean notForIndexing,
    boolean asksForPassword,
    boolean hasForm,
    @Nullable Ending ending,
    boolean servedForAnyPath) {

  static PageNote of(RedirectChain landing, boolean servedForAnyPath) {
    CacheValidators validators = CacheValidators.of(landing.reply());
    PageMarkup markup = landing.markup();
    return new PageNote(
        validators.url(),
        validators.etag(),
        validators.lastModified(),
        frameOf(markup),
        markup.notForIndexing(),
        markup.contentAsksForPassword(),
        markup.contentHasForm(),
        markup.ending(),
        servedForAnyPath);
  }

  /** For a text of which only the address is known. */
  static PageNote at(String url) {
    return new PageNote(url, null, null, null, false, false, false, null, false);
  }

  private static List<Integer> frameOf(PageMarkup markup) {
    return markup.frame().stream().map(String::hashCode).toList();
  }

  CacheValidators validators() {
    return new CacheValidators(url, etag, lastModified);
  }

  boolean knowsMarkup() {
    return frame != null;
  }

  boolean hadFrame() {
    return frame != null && !frame.isEmpty();
  }

  boolean sharesFrameWith(PageMarkup markup) {
    return frame != null && frameOf(markup).stream().anyMatch(frame::contains);
  }
}
