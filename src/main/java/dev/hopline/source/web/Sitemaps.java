package dev.hopline.source.web;

import crawlercommons.sitemaps.AbstractSiteMap;
import crawlercommons.sitemaps.Namespace;
import crawlercommons.sitemaps.SiteMap;
import crawlercommons.sitemaps.SiteMapIndex;
import crawlercommons.sitemaps.SiteMapParser;
import crawlercommons.sitemaps.UnknownFormatException;
import dev.hopline.core.HoplineException;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.fetch.Urls;
import dev.hopline.source.sync.Sync;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import okhttp3.HttpUrl;

/** Collects the pages of a sitemap and of those it leads to, and says how far to trust the list. */
final class Sitemaps {
  private static final int MAX_SITEMAPS = 1_000;
  private static final int MAX_PAGES = 200_000;

  /** What it means that a page is missing from the list. The worst comes last. */
  enum Trust {
    /** The page was taken off. */
    WHOLE,
    /** Perhaps nothing: a part was empty, or there was too much to read. */
    DOUBTFUL,
    /** Nothing: a part could not be read. */
    BROKEN
  }

  private final Sync sync;
  private final Crawler crawler;
  private final Fetcher fetcher;
  private final Selection selection;
  private final Set<HttpUrl> met = new HashSet<>();
  private final Deque<HttpUrl> waiting = new ArrayDeque<>();
  private final List<HttpUrl> pages = new ArrayList<>();
  private Trust trust = Trust.WHOLE;

  Sitemaps(Sync sync, Crawler crawler, Fetcher fetcher, Selection selection) {
    this.sync = sync;
    this.crawler = crawler;
    this.fetcher = fetcher;
    this.selection = selection;
  }

  List<HttpUrl> pages() {
    return pages;
  }

  Trust trust() {
    return trust;
  }

  /** Throws if the first sitemap cannot be read. A later one that cannot is a failed result. */
  void read(HttpUrl first) {
    met.add(first);
    if (readOne(first) == 0) {
      distrust(Trust.BROKEN, "The sitemap lists no pages, so nothing was deleted.");
    }
    for (int count = 0; !waiting.isEmpty(); count++) {
      if (count == MAX_SITEMAPS || pages.size() >= MAX_PAGES) {
        distrust(Trust.DOUBTFUL, "The sitemap is too large to read whole. Use one of its parts.");
        return;
      }
      HttpUrl part = waiting.remove();
      if (!sync.attempt(sync.intake().idOf(Urls.key(part)), () -> readPart(part))) {
        distrust(Trust.BROKEN, "A part of the sitemap could not be read, so nothing was deleted.");
      }
    }
  }

  private void readPart(HttpUrl part) {
    if (readOne(part) == 0) {
      distrust(
          Trust.DOUBTFUL,
          "A part of the sitemap is empty, so unlisted pages are deleted only if they answer 404.");
    }
  }

  private void distrust(Trust level, String warning) {
    trust = Collections.max(List.of(trust, level));
    sync.warn(warning);
  }

  /** Returns how many entries the sitemap has. */
  private int readOne(HttpUrl url) {
    Fetched reply = crawler.listing(url, null).requireSuccess();
    AbstractSiteMap parsed = parse(reply);
    if (parsed instanceof SiteMapIndex index) {
      addresses(reply, index.getSitemaps().stream().map(AbstractSiteMap::getUrl))
          .filter(met::add)
          .forEachOrdered(waiting::add);
      return index.getSitemaps().size();
    }
    SiteMap sitemap = (SiteMap) parsed;
    if (sitemap.getSiteMapUrls().isEmpty()
        && sitemap.getType() != AbstractSiteMap.SitemapType.XML) {
      throw notASitemap(reply);
    }
    addresses(reply, sitemap.getSiteMapUrls().stream().map(entry -> entry.getUrl()))
        .filter(selection::admits)
        .forEachOrdered(pages::add);
    return sitemap.getSiteMapUrls().size();
  }

  private static Stream<HttpUrl> addresses(Fetched reply, Stream<URL> listed) {
    return listed.flatMap(url -> Urls.resolve(reply.url(), url.toString()).stream());
  }

  /** The parser refuses a DOCTYPE, and with it every entity, and a file that breaks off. */
  private AbstractSiteMap parse(Fetched reply) {
    try {
      SiteMapParser parser = new SiteMapParser(false, false);
      // Otherwise the "loc" of an image or video counts as a page.
      parser.setStrictNamespace(true);
      parser.addAcceptedNamespace(Namespace.SITEMAP_LEGACY);
      parser.addAcceptedNamespace(Namespace.EMPTY);
      return parser.parseSiteMap(unpacked(reply), reply.url().url());
    } catch (IOException | UnknownFormatException e) {
      throw notASitemap(reply);
    }
  }

  /** Unpacked here, and only once, to keep to the size limit. */
  private byte[] unpacked(Fetched reply) throws IOException {
    if (!isGzip(reply.body())) {
      return reply.body();
    }
    try (InputStream packed = new GZIPInputStream(new ByteArrayInputStream(reply.body()))) {
      byte[] bytes = packed.readNBytes(fetcher.maxBytes() + 1);
      if (bytes.length > fetcher.maxBytes()) {
        throw fetcher.tooLarge(reply.url().host());
      }
      if (isGzip(bytes)) {
        throw notASitemap(reply);
      }
      return bytes;
    }
  }

  private static boolean isGzip(byte[] bytes) {
    return bytes.length > 2 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
  }

  private static HoplineException notASitemap(Fetched reply) {
    return Crawler.failure(
        "The reply of "
            + reply.url().host()
            + " is not a whole sitemap. It may be an error page, be cut off or have a DOCTYPE.");
  }
}
