package dev.hopline.source.web;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.Texts;
import dev.hopline.source.sync.Content;
import dev.hopline.store.Documents;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/**
 * A page's words, to compare it with another in any language.
 *
 * @param name those of its title and opening heading
 */
record PageText(List<String> name, List<String> body) {
  private static final int COMPARED_CHARS = 100_000;
  private static final int OPENING_CHARS = 30;
  private static final String UNSPACED =
      "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}";
  private static final Pattern WORD =
      Pattern.compile("[" + UNSPACED + "]|[\\p{L}\\p{M}\\p{N}&&[^" + UNSPACED + "]]++");
  private static final Pattern LINK_TARGET = Pattern.compile("]\\([^()\\s]{0,2000}+\\)");
  private static final Pattern HEADING = Pattern.compile("\\A\\s*+# (.*+)");

  static PageText of(Content content) {
    return of(content.ownTitle(), content.text());
  }

  static PageText of(Documents.WithText stored) {
    return of(requireNonNullElse(stored.document().info().title(), ""), stored.markdown());
  }

  private static PageText of(String title, String markdown) {
    String text = LINK_TARGET.matcher(Texts.head(markdown, COMPARED_CHARS)).replaceAll("]");
    Matcher heading = HEADING.matcher(text);
    return heading.find()
        ? new PageText(
            words(title + " " + heading.group(1)).stream().distinct().toList(),
            words(text.substring(heading.end())))
        : new PageText(words(title).stream().distinct().toList(), words(text));
  }

  private static List<String> words(String text) {
    return WORD.matcher(text.toLowerCase(Locale.ROOT)).results().map(MatchResult::group).toList();
  }

  /** About its characters, where one of Chinese or Japanese counts as two. */
  int length() {
    return body.stream().mapToInt(word -> word.length() + 1).sum();
  }

  /** Whether its name lacks a word of the earlier one, or it has one where there was none. */
  boolean isRenamedFrom(PageText earlier) {
    return earlier.name.isEmpty() ? !name.isEmpty() : !name.containsAll(earlier.name);
  }

  boolean hasNameOf(PageText other) {
    return !name.isEmpty() && name.equals(other.name);
  }

  /** Whether both begin with the same few words. */
  boolean opensLike(PageText other) {
    int shared = 0;
    for (int i = 0; i < Math.min(body.size(), other.body.size()) && shared < OPENING_CHARS; i++) {
      if (!body.get(i).equals(other.body.get(i))) {
        break;
      }
      shared += body.get(i).length() + 1;
    }
    return shared >= OPENING_CHARS;
  }

  /** The share of its pairs of neighbouring words that the other has too. */
  double shareIn(PageText other) {
    Set<String> pairs = pairs();
    int all = pairs.size();
    pairs.retainAll(other.pairs());
    if (all == 0) {
      return other.body.isEmpty() ? 1 : 0;
    }
    return (double) pairs.size() / all;
  }

  private Set<String> pairs() {
    Set<String> pairs = new HashSet<>(body.size() == 1 ? body : List.of());
    for (int i = 1; i < body.size(); i++) {
      pairs.add(body.get(i - 1) + " " + body.get(i));
    }
    return pairs;
  }

  /**
   * This text without what an error page may echo of a request: the words of its URL, and words
   * with digits such as times and ids.
   */
  PageText withoutEchoOf(Collection<HttpUrl> urls) {
    Set<String> echoed = new HashSet<>();
    urls.forEach(url -> echoed.addAll(words(url + " " + url.pathSegments())));
    return new PageText(
        name.stream().filter(word -> !echoed.contains(word)).toList(),
        body.stream()
            .filter(word -> !echoed.contains(word) && word.chars().noneMatch(Character::isDigit))
            .toList());
  }

  /** A digest that is equal for copies of one page that were served at different URLs. */
  String fingerprint(HttpUrl url) {
    return Digests.of(name.toString(), withoutEchoOf(List.of(url)).body.toString());
  }
}
