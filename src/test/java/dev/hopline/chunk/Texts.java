package dev.hopline.chunk;

import dev.hopline.core.Passage;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A simple tokenizer, and prose in which no word occurs twice. */
final class Texts {
  static final int MAX_TOKENS = 254;
  static final Chunker CHUNKER = new Chunker(Texts::tokens, MAX_TOKENS);

  private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9]{1,8}|\\S");

  private final Random random;
  private final List<String> written = new ArrayList<>();

  Texts(long seed) {
    this.random = new Random(seed);
  }

  /** Like WordPiece: a token for each short run of letters and for each other character. */
  static int tokens(String text) {
    return (int) TOKEN.matcher(text).results().count();
  }

  static int tokens(String title, Passage passage) {
    return tokens(Chunker.embeddingText(title, passage.headings(), passage.searchText()));
  }

  static List<Passage> split(String markdown) {
    return CHUNKER.split("Title", markdown);
  }

  List<String> written() {
    return written;
  }

  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  String word() {
    String word = "W" + (char) ('a' + random.nextInt(26)) + written.size() + "z";
    written.add(word);
    return word;
  }

  String words(int count) {
    return repeat(count, " ", this::word);
  }

  /** Sentences of ten tokens each. */
  String sentences(int count) {
    return repeat(count, " ", () -> words(9) + ".");
  }

  static String repeat(int count, String separator, Supplier<String> part) {
    return Stream.generate(part).limit(count).collect(Collectors.joining(separator));
  }
}
