package dev.hopline.source.web;

import static java.util.Objects.requireNonNullElse;

import com.rometools.rome.feed.WireFeed;
import com.rometools.rome.feed.synd.SyndCategory;
import com.rometools.rome.feed.synd.SyndContent;
import com.rometools.rome.feed.synd.SyndEntry;
import com.rometools.rome.feed.synd.SyndFeed;
import com.rometools.rome.feed.synd.SyndFeedImpl;
import com.rometools.rome.feed.synd.SyndPerson;
import com.rometools.rome.io.FeedException;
import com.rometools.rome.io.WireFeedInput;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Texts;
import dev.hopline.read.ContentType;
import dev.hopline.read.html.HtmlReader;
import dev.hopline.read.html.HtmlText;
import dev.hopline.read.text.TextDecoder;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Urls;
import dev.hopline.source.sync.Found;
import java.io.StringReader;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jdom2.Document;
import org.jdom2.Element;
import org.jspecify.annotations.Nullable;

/**
 * Reads RSS, Atom and JSON Feed, in any encoding. It loads no DTD and expands no entity that one
 * declares.
 */
final class FeedReader {
  private static final int MAX_TAGS = 30;
  private static final int NAME_CHARS = 200;

  /**
   * RSS 0.91 names a DTD that it does not need. One that declares anything stays, and is refused.
   */
  private static final Pattern BARE_DOCTYPE =
      Pattern.compile("<!DOCTYPE\\s+(?:rss|rdf:RDF|feed)[^>\\[]{0,300}>");

  private static final Pattern TAG = Pattern.compile("</?[a-zA-Z][^<>]{0,500}>|&#?\\w{1,10};");

  private static final Pattern CAMPAIGN = Pattern.compile("(?i)utm_|mtm_|mc_[ce]id=|\\w{1,4}clid=");

  private FeedReader() {}

  /** Keeps the XML that Rome has parsed with its safe settings. */
  private static final class XmlInput extends WireFeedInput {
    private @Nullable Document document;

    XmlInput() {
      super(false, Locale.US);
    }

    @Override
    public WireFeed build(Document parsed) throws FeedException {
      // Rome takes foreign elements out of the tree that it is given.
      document = parsed.clone();
      return super.build(parsed);
    }
  }

  static List<FeedEntry> read(Fetched reply) {
    XmlInput xml = new XmlInput();
    SyndFeed feed = parse(reply, xml);
    List<SyndEntry> entries = feed.getEntries();
    List<FeedMarkup> markup =
        xml.document == null ? List.of() : FeedMarkup.of(xml.document, reply.url());
    FeedMarkup none = new FeedMarkup(new Element("item"), reply.url());
    Map<String, Long> usesOfId =
        entries.stream()
            .map(SyndEntry::getUri)
            .filter(Objects::nonNull)
            .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
    List<FeedEntry> read = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      SyndEntry entry = entries.get(i);
      FeedMarkup own = markup.size() == entries.size() ? markup.get(i) : none;
      boolean hasOwnId =
          (xml.document == null || own.id().isPresent())
              && usesOfId.getOrDefault(entry.getUri(), 0L) == 1;
      read.add(entryOf(entry, feed, own, hasOwnId));
    }
    return read;
  }

  private static SyndFeed parse(Fetched reply, XmlInput xml) {
    try {
      String text =
          TextDecoder.decode(
                  reply.body(), charsetOf(reply), HtmlReader.charsetNamedIn(reply.body()))
              .text()
              .strip();
      if (text.startsWith("{")) {
        return JsonFeed.parse(text);
      }
      return new SyndFeedImpl(
          xml.build(new StringReader(BARE_DOCTYPE.matcher(text).replaceFirst(""))));
    } catch (FeedException | IllegalArgumentException | HoplineException | StackOverflowError e) {
      throw Crawler.failure(
          "The reply of "
              + reply.url().host()
              + " is not a whole RSS, Atom or JSON feed. It may be a web page, be cut off or declare"
              + " entities.");
    }
  }

  /**
   * The header's charset, or null if the feed declares its own. That takes precedence, since
   * servers put their default on every file.
   */
  private static @Nullable String charsetOf(Fetched reply) {
    return HtmlReader.charsetNamedIn(reply.body()) != null
        ? null
        : ContentType.parse(reply.header("Content-Type")).charset();
  }

  private static FeedEntry entryOf(
      SyndEntry entry, SyndFeed feed, FeedMarkup markup, boolean hasOwnId) {
    HttpUrl link = linkOf(entry, markup.baseOfLink(entry.getLink())).orElse(null);
    Date updated = entry.getUpdatedDate();
    return new FeedEntry(
        idOf(entry, link, hasOwnId),
        link,
        linkOf(entry, markup.feedUrl()).orElse(null),
        titleOf(entry),
        htmlOf(entry, markup),
        markup.baseOfText().orElse(null),
        metadataOf(entry, feed),
        updated == null ? null : updated.toInstant());
  }

  /** An id that only repeats the link counts if the feed wrote it, and for this entry alone. */
  private static @Nullable String idOf(SyndEntry entry, @Nullable HttpUrl link, boolean hasOwnId) {
    if (!Objects.equals(entry.getUri(), entry.getLink())) {
      return line(entry.getUri());
    }
    return hasOwnId && link != null ? link.toString() : null;
  }

  /** A feed proxy puts its own redirect in the link, and the real one in {@code origLink}. */
  private static Optional<HttpUrl> linkOf(SyndEntry entry, HttpUrl base) {
    String link =
        entry.getForeignMarkup().stream()
            .filter(element -> element.getName().equals("origLink"))
            .map(element -> element.getTextTrim())
            .findFirst()
            .orElse(entry.getLink());
    return Urls.resolve(base, link).map(FeedReader::withoutCampaign);
  }

  /**
   * Removes tracking parameters, but only well-known ones, since the link must still lead to the
   * article.
   */
  private static HttpUrl withoutCampaign(HttpUrl link) {
    String query =
        Arrays.stream(requireNonNullElse(link.encodedQuery(), "").split("&", -1))
            .filter(pair -> !CAMPAIGN.matcher(pair).lookingAt())
            .collect(Collectors.joining("&"));
    return link.newBuilder().encodedQuery(query.isEmpty() ? null : query).build();
  }

  private static @Nullable String titleOf(SyndEntry entry) {
    SyndContent title = entry.getTitleEx();
    if (title == null || title.getValue() == null) {
      return null;
    }
    String type = requireNonNullElse(title.getType(), "");
    // RSS does not say what a title is. Its entities are HTML's, but its angle brackets are text.
    String html = type.contains("html") ? title.getValue() : title.getValue().replace("<", "&lt;");
    return line(type.equals("text") ? title.getValue() : HtmlText.of(html));
  }

  /** A description is often only a picture or a player, with the words in another element. */
  private static String htmlOf(SyndEntry entry, FeedMarkup markup) {
    Stream<String> own =
        Stream.concat(entry.getContents().stream(), Stream.ofNullable(entry.getDescription()))
            .filter(content -> content.getValue() != null && !content.getValue().isBlank())
            .map(content -> htmlOf(content.getValue(), "text".equals(content.getType())));
    List<String> all = Stream.concat(own, Stream.of(htmlOf(markup.description(), false))).toList();
    return all.stream().filter(html -> !HtmlText.of(html).isBlank()).findFirst().orElse(all.get(0));
  }

  private static String htmlOf(String value, boolean labelledPlain) {
    boolean plain = !value.isEmpty() && (labelledPlain || !TAG.matcher(value).find());
    return plain ? "<p>" + Found.escaped(value).replaceAll("\\n\\s*\\n", "<p>") : value;
  }

  private static Map<String, Object> metadataOf(SyndEntry entry, SyndFeed feed) {
    Map<String, Object> metadata = new LinkedHashMap<>();
    Stream.of(names(entry.getAuthors()), entry.getAuthor(), names(feed.getAuthors()))
        .map(FeedReader::line)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(author -> metadata.put("author", Texts.head(author, NAME_CHARS)));
    Stream.of(entry.getPublishedDate(), entry.getUpdatedDate())
        .filter(Objects::nonNull)
        .map(Date::toInstant)
        .findFirst()
        .ifPresent(
            published -> {
              metadata.put("date", LocalDate.ofInstant(published, ZoneOffset.UTC).toString());
              metadata.put("publishedAt", published.toEpochMilli());
            });
    List<String> tags =
        entry.getCategories().stream()
            .map(SyndCategory::getName)
            .filter(name -> name != null && !name.isBlank())
            .map(name -> Texts.head(Texts.oneLine(name), NAME_CHARS / 2))
            .distinct()
            .limit(MAX_TAGS)
            .toList();
    if (!tags.isEmpty()) {
      metadata.put("tags", tags);
    }
    return metadata;
  }

  private static String names(List<SyndPerson> people) {
    return people.stream()
        .map(SyndPerson::getName)
        .filter(Objects::nonNull)
        .collect(Collectors.joining(", "));
  }

  private static @Nullable String line(@Nullable String text) {
    String line = Texts.oneLine(requireNonNullElse(text, ""));
    return line.isEmpty() ? null : line;
  }
}
