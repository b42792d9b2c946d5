package dev.hopline.read.html;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.hopline.core.Metadata;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.FileProperties;
import dev.hopline.read.write.Tracking;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * A page's metadata, from its head and its JSON-LD. The time of its last change is left out,
 * because many sites give the time of the request.
 *
 * @param dated whether it has a date of publication or calls itself news or a post
 */
record PageFacts(@Nullable String title, @Nullable String url, Metadata metadata, boolean dated) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_JSON_CHARS = 1 << 20;
  private static final int MAX_HEADINGS = 10;
  private static final Pattern WEB_ADDRESS = Pattern.compile("https?://\\S{1,2000}+");
  private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  static PageFacts of(Document page) {
    Map<String, String> meta = metaTags(page);
    JsonNode article = linkedArticle(page);
    Element canonical = page.selectFirst("link[rel=canonical]");
    Element byline = page.selectFirst("[rel=author]");
    Element time = page.selectFirst("time[pubdate], time[itemprop=datePublished], article time");
    FileProperties facts =
        new FileProperties()
            .put("title", title(page, meta, article))
            .put(
                "author",
                meta.get("author"),
                names(article.path("author")),
                notAnAddress(meta.get("article:author")),
                meta.get("dc.creator"),
                byline == null ? null : byline.text())
            .put(
                "date",
                day(meta.get("article:published_time")),
                day(article.path("datePublished").asText()),
                day(meta.get("datepublished")),
                day(meta.get("date")),
                day(meta.get("dc.date")),
                day(meta.get("pubdate")),
                day(time == null ? null : time.attr("datetime")))
            .put("description", meta.get("description"), meta.get("og:description"))
            .put(
                "canonical",
                address(canonical == null ? null : canonical.absUrl("href")),
                address(meta.get("og:url")));
    boolean dated = facts.get("date") != null || !article.isMissingNode();
    return new PageFacts(facts.get("title"), facts.get("canonical"), facts.metadata(), dated);
  }

  private static Map<String, String> metaTags(Document page) {
    Map<String, String> meta = new HashMap<>();
    for (Element tag : page.select("meta[content]")) {
      for (String key : List.of("name", "property", "itemprop")) {
        meta.putIfAbsent(tag.attr(key).toLowerCase(Locale.ROOT), tag.attr("content"));
      }
    }
    return meta;
  }

  /** A heading that the page's titles repeat is the title without the site's name. */
  private static @Nullable String title(Document page, Map<String, String> meta, JsonNode article) {
    List<String> titles =
        Stream.of(
                meta.getOrDefault("og:title", ""), article.path("headline").asText(), page.title())
            .map(Escapes::oneLine)
            .filter(title -> !title.isEmpty())
            .toList();
    List<String> headings =
        page.select("h1").stream()
            .limit(MAX_HEADINGS)
            .map(heading -> new MeasuredElement(heading, null).text().replaceFirst(" ?[#¶]$", ""))
            .filter(heading -> !heading.isEmpty())
            .toList();
    return headings.stream()
        .filter(heading -> titles.stream().anyMatch(title -> isMainPart(heading, title)))
        .max(Comparator.comparingInt(String::length))
        .or(() -> titles.stream().findFirst())
        .or(() -> headings.stream().findFirst())
        .orElse(null);
  }

  private static boolean isMainPart(String heading, String title) {
    return title.startsWith(heading)
        || (title.contains(heading) && heading.length() * 2 > title.length());
  }

  private static JsonNode linkedArticle(Document page) {
    for (Element script : page.select("script[type=application/ld+json]")) {
      for (JsonNode typed : parse(script.data()).findParents("@type")) {
        String type = typed.path("@type").toString();
        if (type.contains("Article") || type.contains("BlogPosting")) {
          return typed;
        }
      }
    }
    return MissingNode.getInstance();
  }

  private static JsonNode parse(String json) {
    try {
      return json.length() > MAX_JSON_CHARS ? MissingNode.getInstance() : JSON.readTree(json);
    } catch (JsonProcessingException broken) {
      return MissingNode.getInstance();
    }
  }

  private static String names(JsonNode authors) {
    if (!authors.isArray()) {
      return authors.isObject() ? authors.path("name").asText() : authors.asText("");
    }
    return authors.valueStream().map(PageFacts::names).collect(Collectors.joining(", "));
  }

  private static @Nullable String notAnAddress(@Nullable String name) {
    return name == null || name.startsWith("http") ? null : name;
  }

  private static @Nullable String address(@Nullable String url) {
    return url != null && WEB_ADDRESS.matcher(url).matches() ? Tracking.remove(url) : null;
  }

  private static @Nullable String day(@Nullable String time) {
    Matcher day = DAY.matcher(time == null ? "" : time);
    return day.find() ? day.group() : null;
  }
}
