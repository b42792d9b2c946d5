package dev.hopline.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.Internal;
import dev.hopline.core.Texts;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Repairs UTF-8 that was read as windows-1252 and saved again: {@code cafÃ©} for {@code café}. */
@Internal
public final class DoubleEncoding {
  /** What the bytes 0x80 to 0x9F are in windows-1252; those it leaves undefined pass through. */
  private static final String HIGH = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

  private static final String TAIL = "[\\x80-\\xBF" + HIGH + "]";
  private static final Pattern RUN =
      Pattern.compile("(?:[Â-ß]T|[à-ï]TT|[ð-ô]TTT){1,200}+".replace("T", TAIL));

  /** Starts that correct text does not have, unlike the {@code É”} of a quoted {@code CAFÉ”}. */
  private static final Pattern TELLTALE =
      Pattern.compile("(?<!\\p{Lu})[ÂÃ]|[ÂÃ][^”’…»–—™®\\xA0]|(?<=\\p{Ll})[ÄÅ]|â[€‚„†\\x80]|ðŸ|ï»¿");

  private static final int MAX_LAYERS = 3;

  private DoubleEncoding() {}

  public static String repair(String text) {
    if (Texts.isAscii(text)) {
      return text;
    }
    String repaired = text;
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
      String next = repairOnce(repaired);
      if (next.equals(repaired)) {
        break;
      }
      repaired = next;
    }
    return repaired;
  }

  /** Where all that is not ASCII is damaged, all is repaired; elsewhere only what is certain. */
  private static String repairOnce(String text) {
    Matcher run = RUN.matcher(text);
    Matcher telltale = TELLTALE.matcher(text).useTransparentBounds(true);
    long damaged = 0;
    boolean anyCertain = false;
    while (run.find()) {
      damaged += run.end() - run.start();
      anyCertain = anyCertain || isCertain(run, telltale);
    }
    if (!anyCertain) {
      return text;
    }
    boolean whole = damaged == text.chars().filter(character -> character >= 0x80).count();
    return run.replaceAll(
        found -> {
          // Text about encodings shows the damage as code.
          boolean shown = text.startsWith("`", found.start() - 1);
          boolean mend = whole || (!shown && isCertain(found, telltale));
          return mend ? decode(found.group()) : found.group();
        });
  }

  private static boolean isCertain(MatchResult run, Matcher telltale) {
    return run.end() - run.start() > 4 || telltale.region(run.start(), run.end()).lookingAt();
  }

  private static String decode(String run) {
    byte[] bytes = new byte[run.length()];
    for (int at = 0; at < bytes.length; at++) {
      int high = HIGH.indexOf(run.charAt(at));
      bytes[at] = (byte) (high >= 0 ? 0x80 + high : run.charAt(at));
    }
    String decoded = new String(bytes, UTF_8);
    return decoded.indexOf('\uFFFD') < 0 ? decoded : run;
  }
}
