package dev.hopline.model.onnx;

import ai.djl.huggingface.tokenizers.jni.LibUtils;
import ai.djl.huggingface.tokenizers.jni.TokenizersLibrary;
import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's own tokenizer, which cuts texts to the length that the model was made for. */
final class Tokenizer implements AutoCloseable {
  /** Attention needs memory by the square of the length, and no chunk comes near this. */
  private static final int MOST_TOKENS = 1_024;

  private static final int LEAST_TOKENS = 8;
  private static final int USUAL_TOKENS = 512;

  /** Model types whose position ids start at 2, which leaves two positions fewer for tokens. */
  private static final Set<String> OFFSET_POSITIONS =
      Set.of("roberta", "xlm-roberta", "camembert", "mpnet");

  private static final TokenizersLibrary LIBRARY = library();

  /** A model's input. The types tell the second text of a pair from the first. */
  record Tokens(long[] ids, long[] types) {}

  private final long handle;
  private final int maxTokens;
  private final boolean lowerCase;

  Tokenizer(ModelFiles files) {
    this.maxTokens = maxTokensOf(files);
    this.lowerCase = files.json(ModelFiles.ENCODER_CONFIG).path("do_lower_case").asBoolean();
    try {
      this.handle =
          LIBRARY.createTokenizerFromString(Files.readString(files.path(ModelFiles.TOKENIZER)));
    } catch (IOException | RuntimeException e) {
      throw files.broken(ModelFiles.TOKENIZER, "it is no tokenizer (" + e.getMessage() + ")");
    }
    // The file's own padding and truncation are often left over from training.
    LIBRARY.disablePadding(handle);
    LIBRARY.setTruncation(handle, maxTokens, "LONGEST_FIRST", 0);
  }

  private static TokenizersLibrary library() {
    // Unless told not to, DJL reports to a cloud metadata address.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    LibUtils.checkStatus();
    return TokenizersLibrary.LIB;
  }

  private static int maxTokensOf(ModelFiles files) {
    JsonNode model = files.json(ModelFiles.MODEL_CONFIG);
    int offset = OFFSET_POSITIONS.contains(model.path("model_type").asText()) ? 2 : 0;
    int positions = lengthIn(model.path("max_position_embeddings")) - offset;
    int stated = lengthIn(files.json(ModelFiles.ENCODER_CONFIG).path("max_seq_length"));
    if (stated == 0) {
      stated = lengthIn(files.json(ModelFiles.TOKENIZER_CONFIG).path("model_max_length"));
    }
    int length = IntStream.of(stated, positions).filter(one -> one > 0).min().orElse(USUAL_TOKENS);
    return Math.min(length, MOST_TOKENS);
  }

  /** 0 if none is stated. A tokenizer without a limit states an enormous number. */
  private static int lengthIn(JsonNode value) {
    return value.canConvertToInt() && value.intValue() >= LEAST_TOKENS ? value.intValue() : 0;
  }

  int maxTokens() {
    return maxTokens;
  }

  /** Frames one text or a pair with the model's special tokens. */
  Tokens encode(String first, @Nullable String second) {
    long encoding =
        second == null
            ? LIBRARY.encode(handle, prepared(first), true)
            : LIBRARY.encodeDual(handle, prepared(first), prepared(second), true);
    try {
      return new Tokens(LIBRARY.getTokenIds(encoding), LIBRARY.getTypeIds(encoding));
    } finally {
      LIBRARY.deleteEncoding(encoding);
    }
  }

  private String prepared(String text) {
    String stripped = Texts.wellFormed(text).strip();
    return lowerCase ? stripped.toLowerCase(Locale.ROOT) : stripped;
  }

  /** The text of those tokens. Ids that are special or outside the vocabulary give none. */
  String decode(long[] ids) {
    return LIBRARY.decode(handle, ids, true);
  }

  @Override
  public void close() {
    LIBRARY.deleteTokenizer(handle);
  }
}
