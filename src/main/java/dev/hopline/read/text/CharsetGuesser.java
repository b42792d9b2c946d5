package dev.hopline.read.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Guesses the legacy charset of bytes that are not UTF-8. ICU's statistics need a few paragraphs,
 * so each reading is first judged by whether it spells plausible words, and ICU settles the rest.
 */
final class CharsetGuesser {
  private static final int SAMPLE_BYTES = 32 << 10;
  private static final int CONTEXT_BYTES = 200;

  /** By this much ICU must prefer another Latin charset to windows-1252. */
  private static final int CONFIDENCE_MARGIN = 10;

  /** With fewer, ICU's preference among Latin charsets is noise. */
  private static final int ENOUGH_ACCENTS = 20;

  /** A two-byte charset, with the first bytes of its punctuation and of its everyday script. */
  private record EastAsian(Charset charset, int firstSign, int lastSign, int first, int last) {
    boolean isEveryday(int character) {
      byte[] bytes = Character.toString(character).getBytes(charset);
      int lead = bytes[0] & 0xFF;
      return bytes.length == 2
          && ((lead >= firstSign && lead <= lastSign) || (lead >= first && lead <= last));
    }
  }

  private static final List<EastAsian> EAST_ASIAN =
      List.of(
          new EastAsian(Charsets.required("Shift_JIS"), 0x81, 0x83, 0x88, 0x98),
          new EastAsian(Charsets.required("GBK"), 0xA1, 0xA3, 0xB0, 0xD7),
          new EastAsian(Charsets.required("EUC-KR"), 0xA1, 0xA3, 0xB0, 0xC8),
          new EastAsian(Charsets.required("EUC-JP"), 0xA1, 0xA5, 0xB0, 0xCF),
          new EastAsian(Charsets.required("Big5"), 0xA1, 0xA2, 0xA4, 0xC6));
  private static final List<Charset> LATIN =
      Stream.of("windows-1252", "windows-1250", "windows-1254", "x-MacRoman", "IBM850")
          .map(Charset::forName)
          .toList();

  private static final List<Charset> CYRILLIC =
      List.of(Charset.forName("windows-1251"), Charset.forName("KOI8-R"));
  private static final Pattern WORD_BEYOND_ASCII =
      Pattern.compile("(?<!\\p{L})[A-Za-z]*+[\\p{L}&&[^A-Za-z]]\\p{L}*+");
  private static final Pattern CYRILLIC_WORD =
      Pattern.compile("(?![ЪЫЬъыь])[А-ЯЁІЇЄ]?[а-яёіїє]{0,20}+|[А-Я]{2,3}");
  private static final String CYRILLIC_VOWELS = "аеёиоуыэюяіїє";
  private static final int SHORTEST_CYRILLIC_TEXT = 5;

  private static final Pattern WORD_OF_ANOTHER_SCRIPT = Pattern.compile("[\\xA1-\\xFF]{4,}+");
  private static final Pattern BEYOND_ASCII = Pattern.compile("[^\\x00-\\x7F]");

  /** What a wrong Latin charset leaves: signs and capitals inside words, and rare signs. */
  private static final Pattern MISSPELLING =
      Pattern.compile(
          "(?<=\\p{Ll})[\\p{Lu}&&[^A-Z]]"
              + "|(?<=\\p{L})[^\\p{L}\\x00-\\x7F’‘´–—…·\\xA0\\xAD®™×](?=\\p{L})"
              + "|(?<=\\p{L})[‚„¹£¥¢¿¡«]|[³¹¼¾±‚](?=\\p{Ll})"
              + "|[\\uFFFD\\u2500-\\u25FF\\u02C6-\\u02DDƒ¤¦¨¯¸‡‰¬]");

  private CharsetGuesser() {}

  /** With {@code nearlyUtf8}, only a convincing two-byte reading beats UTF-8. */
  static Charset guess(byte[] bytes, boolean nearlyUtf8) {
    byte[] sample = sample(bytes);
    Map<Charset, Integer> confidence = confidences(sample);
    Comparator<Charset> byConfidence =
        Comparator.comparingInt(charset -> confidence.getOrDefault(charset, 0));
    Optional<Charset> eastAsian =
        EAST_ASIAN.stream()
            .filter(candidate -> isEverydayText(sample, candidate))
            .map(EastAsian::charset)
            .max(byConfidence.thenComparing(charset -> isSpacedKorean(sample, charset)));
    Optional<Charset> cyrillic =
        CYRILLIC.stream().filter(charset -> spellsCyrillicWords(sample, charset)).findFirst();
    // A few Cyrillic words are also valid as Chinese, which does not put spaces between its words.
    if (eastAsian.isPresent()
        && (cyrillic.isEmpty() || !eastAsian.get().name().equals("GB18030"))) {
      return eastAsian.get();
    }
    if (nearlyUtf8) {
      return UTF_8;
    }
    if (cyrillic.isPresent() && (eastAsian.isPresent() || isMostlyAscii(sample))) {
      return cyrillic.get();
    }
    if (isLatin(sample)) {
      long accents = IntStream.range(0, sample.length).filter(at -> sample[at] < 0).count();
      int headStart = accents < ENOUGH_ACCENTS ? 100 : CONFIDENCE_MARGIN;
      confidence.merge(Charsets.WINDOWS_1252, headStart, Integer::sum);
      return Collections.max(
          LATIN,
          Comparator.<Charset>comparingLong(charset -> -misspellings(sample, charset))
              .thenComparing(byConfidence));
    }
    return confidence.keySet().stream()
        .filter(charset -> !LATIN.contains(charset) && Charsets.fits(charset, sample))
        .max(byConfidence)
        .orElse(Charset.forName("windows-1251"));
  }

  /** The stretches around bytes beyond ASCII, each cut where no character can be split. */
  private static byte[] sample(byte[] bytes) {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    int taken = 0;
    int at = 0;
    while (at < bytes.length && sample.size() < SAMPLE_BYTES) {
      if (bytes[at] >= 0) {
        at++;
        continue;
      }
      int start = Math.max(taken, at - CONTEXT_BYTES);
      taken = Math.min(bytes.length, at + CONTEXT_BYTES);
      while (taken < bytes.length && bytes[taken - 1] < 0 && taken - start < SAMPLE_BYTES) {
        taken++;
      }
      sample.write(bytes, start, taken - start);
      at = taken;
    }
    return sample.toByteArray();
  }

  private static Map<Charset, Integer> confidences(byte[] sample) {
    Map<Charset, Integer> confidences = new LinkedHashMap<>();
    for (CharsetMatch match : new CharsetDetector().setText(sample).detectAll()) {
      Charset charset = Charsets.find(match.getName().replace("ISO-8859-8-I", "ISO-8859-8"));
      if (charset != null && !WideText.isWide(charset)) {
        boolean centralEuropean = charset.name().equals("ISO-8859-2");
        confidences.putIfAbsent(
            centralEuropean ? Charset.forName("windows-1250") : charset, match.getConfidence());
      }
    }
    return confidences;
  }

  static boolean isEverydayText(byte[] bytes, Charset charset) {
    return EAST_ASIAN.stream()
        .anyMatch(known -> known.charset().equals(charset) && isEverydayText(sample(bytes), known));
  }

  /** Accents and curly quotes also form valid pairs with the letter after them, but lone ones. */
  private static boolean isEverydayText(byte[] sample, EastAsian candidate) {
    int[] text = new String(sample, candidate.charset()).codePoints().toArray();
    int all = 0;
    int everyday = 0;
    int inRuns = 0;
    int invalid = 0;
    for (int at = 0; at < text.length; at++) {
      if (text[at] >= 0x80) {
        all++;
        invalid += text[at] == 0xFFFD ? 1 : 0;
        everyday += candidate.isEveryday(text[at]) ? 1 : 0;
        boolean follows = at > 0 && text[at - 1] >= 0x80;
        inRuns += follows || (at + 1 < text.length && text[at + 1] >= 0x80) ? 1 : 0;
      }
    }
    return invalid <= all / 200 && everyday * 10 >= all * 8 && inRuns * 2 >= all;
  }

  /** Whether the letters beyond ASCII form spaced words that are spelt as Cyrillic ones are. */
  private static boolean spellsCyrillicWords(byte[] sample, Charset charset) {
    List<String> words =
        WORD_BEYOND_ASCII
            .matcher(new String(sample, charset))
            .results()
            .map(MatchResult::group)
            .toList();
    String letters = String.join("", words).toLowerCase(Locale.ROOT);
    long vowels = letters.chars().filter(letter -> CYRILLIC_VOWELS.indexOf(letter) >= 0).count();
    return letters.length() >= SHORTEST_CYRILLIC_TEXT
        && words.stream().allMatch(word -> CYRILLIC_WORD.matcher(word).matches())
        && vowels * 10 >= letters.length() * 3L
        && vowels * 10 <= letters.length() * 6L;
  }

  /** ICU's statistics are then those of the English around the few foreign words. */
  private static boolean isMostlyAscii(byte[] sample) {
    return IntStream.range(0, sample.length).filter(at -> sample[at] < 0).count() * 3
        < sample.length;
  }

  /** Korean, unlike Chinese in the same bytes, has spaces between its words. */
  private static boolean isSpacedKorean(byte[] sample, Charset charset) {
    return Pattern.compile("[가-힣] [가-힣]").matcher(new String(sample, charset)).find();
  }

  private static boolean isLatin(byte[] sample) {
    String text = new String(sample, ISO_8859_1);
    long inOtherWords =
        WORD_OF_ANOTHER_SCRIPT.matcher(text).results().mapToInt(w -> w.end() - w.start()).sum();
    return inOtherWords * 2 < BEYOND_ASCII.matcher(text).results().count();
  }

  private static long misspellings(byte[] sample, Charset charset) {
    return MISSPELLING.matcher(new String(sample, charset)).results().count();
  }
}
