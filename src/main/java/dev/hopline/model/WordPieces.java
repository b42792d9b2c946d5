package dev.hopline.model;

import ai.djl.huggingface.tokenizers.HuggingFaceTokenizer;
import ai.djl.huggingface.tokenizers.jni.TokenizersLibrary;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hopline.core.Internal;
import dev.hopline.core.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.stream.Collectors;

/** The built-in model's tokenizer, loaded once for the process. Safe to share between threads. */
@Internal
public final class WordPieces {
  /** The most tokens that the model embeds, less the two that frame every text. */
  public static final int MAX_TEXT_TOKENS = 254;

  private static final String FILE = "/all-minilm-l6-v2-q-tokenizer.json";
  private static final HuggingFaceTokenizer TOKENIZER = load();
  private static final AsciiPieces ASCII = new AsciiPieces(vocabulary());

  private WordPieces() {}

  private static HuggingFaceTokenizer load() {
    // Unless told not to, DJL reports to a cloud metadata address when a tokenizer is made.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    try (InputStream file = WordPieces.class.getResourceAsStream(FILE)) {
      // The file asks for truncation at 128 tokens, half of what the model was made for.
      return HuggingFaceTokenizer.newInstance(
          file, Map.of("truncation", "false", "padding", "false"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Set<String> vocabulary() {
    try (InputStream file = WordPieces.class.getResourceAsStream(FILE)) {
      return new ObjectMapper()
          .readTree(file)
          .at("/model/vocab")
          .propertyStream()
          .map(Map.Entry::getKey)
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Chunking counts every sentence, so only unusual words go to the slower native tokenizer. */
  public static int count(String text) {
    int tokens = 0;
    StringBuilder unusual = new StringBuilder();
    StringTokenizer words = new StringTokenizer(text, " \n");
    while (words.hasMoreTokens()) {
      String word = words.nextToken();
      if (AsciiPieces.canCount(word)) {
        tokens += ASCII.count(word);
      } else {
        unusual.append(word).append(' ');
      }
    }
    return tokens + (unusual.isEmpty() ? 0 : encode(unusual.toString(), false).length);
  }

  /** The model's input for a text, cut to what the model takes. */
  static long[] modelInput(String text) {
    long[] ids = encode(text, true);
    int limit = MAX_TEXT_TOKENS + 2;
    if (ids.length <= limit) {
      return ids;
    }
    long[] cut = Arrays.copyOf(ids, limit);
    cut[limit - 1] = ids[ids.length - 1];
    return cut;
  }

  /** DJL's own encode also builds strings and spans for each token, which nothing here needs. */
  private static long[] encode(String text, boolean framed) {
    TokenizersLibrary library = TokenizersLibrary.LIB;
    long encoding = library.encode(TOKENIZER.getHandle(), Texts.wellFormed(text), framed);
    try {
      return library.getTokenIds(encoding);
    } finally {
      library.deleteEncoding(encoding);
    }
  }
}
