package dev.hopline.source.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crawlercommons.sitemaps.AbstractSiteMap;
import crawlercommons.sitemaps.Namespace;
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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Collects the pages of a sitemap and of those it leads to, and says how far to trust the list. */
final class Sitemaps {
  private static final int MAX_SITEMAPS = 1_000;
  private static final int MAX_PAGES = 200_000;

  private static final Pattern ENTRY = Pattern.compile("<(?:url|sitemap)[\\s>/]");
  private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?(?:-->|\\z)");

  private final Sync sync;
  private final Crawler crawler;
  private final Fetcher fetcher;
  private final Selection selection;
  private final Set<HttpUrl> met = new HashSet<>();
  private final Deque<HttpUrl> waiting = new ArrayDeque<>();
  private final List<HttpUrl> pages = new ArrayList<>();
  private final Set<HttpUrl> relative = new HashSet<>();
  private @Nullable String unreadPart;
  private @Nullable String doubt;

  Sitemaps(Sync sync, Crawler crawler, Fetcher fetcher, Selection selection) {
    this.sync = sync;
    this.crawler = crawler;
    this.fetcher = fetcher;
    this.selection = selection;
  }

  List<HttpUrl> pages() {
    return pages;
  }

  /** The URLs that were relative, and so may be stray text from a template. */
  Set<HttpUrl> relative() {
    return relative;
  }

  /** Set if part of the sitemap could not be read. It is the reason to delete no unlisted page. */
  Optional<String> unreadPart() {
    return Optional.ofNullable(unreadPart);
  }

  /**
   * Set if a part was empty or there was too much to read. It is the reason to check an unlisted
   * page before deleting it.
   */
  Optional<String> doubt() {
    return Optional.ofNullable(doubt);
  }

  /** Throws if the first sitemap cannot be read. A later one that cannot is a failed result. */
  void read(HttpUrl first) {
    met.add(first);
    if (readOne(first) == 0) {
      unreadPart = warned("The sitemap lists no pages, so nothing was deleted.");
    }
    for (int count = 0; !waiting.isEmpty(); count++) {
      if (count == MAX_SITEMAPS || pages.size() >= MAX_PAGES) {
        doubt = warned("The sitemap is too large to read whole. Use one of its parts.");
        return;
      }
      HttpUrl part = waiting.remove();
      if (!sync.attempt(sync.intake().idOf(Urls.key(part)), () -> readPart(part))) {
        unreadPart = warned("A part of the sitemap could not be read, so nothing was deleted.");
      }
    }
  }

  private void readPart(HttpUrl part) {
    if (readOne(part) == 0) {
      doubt =
          warned(
              "A part of the sitemap is empty, so unlisted pages are deleted only if they answer 404.");
    }
  }

  private String warned(String warning) {
    sync.warn(warning);
    return warning;
  }

  /** Returns how many entries the sitemap has. */
  private int readOne(HttpUrl url) {
    Fetched reply = crawler.listing(url, null).requireSuccess();
    List<String> locations = new ArrayList<>();
    byte[] bytes = unpacked(reply);
    AbstractSiteMap parsed = parse(reply, bytes, locations);
    boolean text = parsed.getType() == AbstractSiteMap.SitemapType.TEXT;
    List<HttpUrl> addresses =
        locations.stream().flatMap(location -> addressOf(reply, location, text).stream()).toList();
    if (parsed.isIndex()) {
      addresses.stream().filter(met::add).forEachOrdered(waiting::add);
    } else if (addresses.isEmpty() && parsed.getType() != AbstractSiteMap.SitemapType.XML) {
      throw notASitemap(reply);
    } else {
      addresses.stream().filter(selection::admits).forEachOrdered(pages::add);
    }
    int entries = Math.max(locations.size(), text ? 0 : countEntries(bytes));
    if (entries > addresses.size()) {
      unreadPart =
          warned(
              "Entries of the sitemap that hold no web address: "
                  + (entries - addresses.size())
                  + ". Nothing was deleted.");
    }
    return entries;
  }

  /**
   * Resolves a location. The standard requires absolute URLs, but relative ones are common. In a
   * text sitemap they must start with a slash, or any word would count.
   */
  private Optional<HttpUrl> addressOf(Fetched sitemap, String location, boolean text) {
    Optional<HttpUrl> address = Urls.resolve(sitemap.url(), location);
    if (HttpUrl.parse(location) != null) {
      return address;
    }
    if (location.contains(" ") || (text && !location.startsWith("/"))) {
      return Optional.empty();
    }
    address.map(Urls::withoutFragment).ifPresent(relative::add);
    return address;
  }

  /** The parser passes in silence over an entry without a location. */
  private static int countEntries(byte[] xml) {
    String markup = COMMENT.matcher(new String(xml, ISO_8859_1)).replaceAll("");
    return (int) ENTRY.matcher(markup).results().count();
  }

  /**
   * Collects the locations as they are written, since the parser drops those that it does not like.
   * It refuses a DOCTYPE, and with it every entity, and a file that breaks off.
   */
  private static AbstractSiteMap parse(Fetched reply, byte[] bytes, List<String> locations) {
    try {
      SiteMapParser parser = new SiteMapParser(false, false);
      parser.setURLFilter(
          (Function<String, String>)
              location -> {
                if (!location.isBlank() && !location.startsWith("#")) {
                  locations.add(location.strip());
                }
                return location;
              });
      // Otherwise the "loc" of an image or video counts as a page.
      parser.setStrictNamespace(true);
      parser.addAcceptedNamespace(Namespace.SITEMAP_LEGACY);
      parser.addAcceptedNamespace(Namespace.EMPTY);
      return parser.parseSiteMap(bytes, reply.url().url());
    } catch (IOException | UnknownFormatException e) {
      throw notASitemap(reply);
    }
  }

  /** Unpacked here, and only once, to keep to the size limit. */
  private byte[] unpacked(Fetched reply) {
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
    } catch (IOException e) {
      throw notASitemap(reply);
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
