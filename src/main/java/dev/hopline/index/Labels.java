package dev.hopline.index;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Names;
import dev.hopline.core.Texts;
import dev.hopline.index.analysis.Word;
import dev.hopline.index.analysis.WrittenDate;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Searchable labels from outside a document's text: the folders and file name in its id and URL,
 * and the values of its metadata. Often they alone name the customer, the author or the day.
 *
 * @param keys each label that could be a name, folded
 */
record Labels(List<Word> words, List<WrittenDate> dates, List<String> keys) {
  private static final int MAX_LABEL_CHARS = 200;

  /** Every chunk repeats the labels, so they must not outweigh its text. */
  private static final int MAX_WORDS = 60;

  private static final int MAX_KEY_WORDS = 8;
  private static final Pattern SITE = Pattern.compile("^[a-zA-Z][a-zA-Z0-9+.-]*://[^/]*");
  private static final Pattern FILE_ENDING = Pattern.compile("\\.\\p{Alpha}\\p{Alnum}{1,7}$");
  private static final Pattern TIMESTAMP = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:[T ]\\d.*)?");

  static Labels of(DocumentInfo document) {
    List<Word> words = new ArrayList<>();
    List<WrittenDate> dates = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    for (String label : textsOf(document)) {
      if (words.size() >= MAX_WORDS) {
        break;
      }
      dates.addAll(WrittenDate.allIn(label, List.of()));
      if (TIMESTAMP.matcher(label).matches()) {
        words.add(new Word(label.substring(0, "2000".length()), false));
        continue;
      }
      words.addAll(Word.allIn(label));
      int length = Names.words(label).size();
      if (length > 0 && length <= MAX_KEY_WORDS) {
        keys.add(Names.key(label));
      }
    }
    return new Labels(words, dates, keys);
  }

  private static Set<String> textsOf(DocumentInfo document) {
    List<String> texts = new ArrayList<>(segmentsOf(document.id()));
    for (Object value : new TreeMap<>(document.metadata().values()).values()) {
      if (value instanceof List<?> list) {
        list.forEach(element -> texts.add(element.toString()));
      } else if (!(value instanceof Boolean)) {
        texts.add(value.toString());
      }
    }
    if (document.url() != null) {
      texts.addAll(segmentsOf(decoded(document.url().replaceFirst("[?#].*", ""))));
    }
    Set<String> distinct = new LinkedHashSet<>();
    texts.forEach(text -> distinct.add(Texts.head(text, MAX_LABEL_CHARS)));
    return distinct;
  }

  private static List<String> segmentsOf(String path) {
    String bare = FILE_ENDING.matcher(SITE.matcher(path).replaceFirst("")).replaceFirst("");
    return List.of(bare.split("[/\\\\]", -1));
  }

  private static String decoded(String url) {
    try {
      return URLDecoder.decode(url, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return url;
    }
  }
}
