package dev.hopline.source.web;

import static java.util.Objects.requireNonNullElse;

import com.rometools.rome.feed.synd.SyndCategory;
import com.rometools.rome.feed.synd.SyndContent;
import com.rometools.rome.feed.synd.SyndEntry;
import com.rometools.rome.feed.synd.SyndFeed;
import com.rometools.rome.feed.synd.SyndPerson;
import com.rometools.rome.io.FeedException;
import com.rometools.rome.io.SyndFeedInput;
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
import org.jspecify.annotations.Nullable;

/** Reads RSS and Atom, in any encoding. It loads no DTD and expands no entity that one declares. */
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

  static List<FeedEntry> read(Fetched reply) {
    SyndFeed feed = parse(reply);
    return feed.getEntries().stream().map(entry -> entryOf(entry, feed, reply.url())).toList();
  }

  private static SyndFeed parse(Fetched reply) {
    try {
      String xml =
          TextDecoder.decode(
                  reply.body(), charsetOf(reply), HtmlReader.charsetNamedIn(reply.body()))
              .text();
      String bare = BARE_DOCTYPE.matcher(xml.strip()).replaceFirst("");
      return new SyndFeedInput(false, Locale.US).build(new StringReader(bare));
    } catch (FeedException | IllegalArgumentException | HoplineException | StackOverflowError e) {
      throw Crawler.failure(
          "The reply of "
              + reply.url().host()
              + " is not a whole RSS or Atom feed. It may be a web page, be cut off or declare"
              + " entities.");
    }
  }

  /** The feed's own label counts first: servers put their default on every file. */
  private static @Nullable String charsetOf(Fetched reply) {
    return HtmlReader.charsetNamedIn(reply.body()) != null
        ? null
        : ContentType.parse(reply.header("Content-Type")).charset();
  }

  private static FeedEntry entryOf(SyndEntry entry, SyndFeed feed, HttpUrl base) {
    // Rome fills in the link where an RSS item has no id.
    String id = Objects.equals(entry.getUri(), entry.getLink()) ? null : line(entry.getUri());
    Date updated = entry.getUpdatedDate();
    return new FeedEntry(
        id,
        linkOf(entry, base).orElse(null),
        titleOf(entry),
        htmlOf(entry),
        metadataOf(entry, feed),
        updated == null ? null : updated.toInstant());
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

  /** The link must still lead to the article, so only what surely names a campaign goes. */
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

  private static String htmlOf(SyndEntry entry) {
    return Stream.concat(entry.getContents().stream(), Stream.ofNullable(entry.getDescription()))
        .filter(content -> content.getValue() != null && !content.getValue().isBlank())
        .findFirst()
        .map(FeedReader::htmlOf)
        .orElse("");
  }

  private static String htmlOf(SyndContent content) {
    String value = content.getValue();
    boolean plain = "text".equals(content.getType()) || !TAG.matcher(value).find();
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
