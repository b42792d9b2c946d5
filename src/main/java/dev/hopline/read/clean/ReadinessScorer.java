package dev.hopline.read.clean;

import dev.hopline.core.Internal;
import dev.hopline.core.Readiness;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Scores a document by the shares of its text that are not content. */
@Internal
public final class ReadinessScorer {
  /** About twenty words. */
  private static final int SHORT_CHARS = 100;

  private static final int MAX_SHORT_PENALTY = 70;
  private static final double LINK_SHARE = 0.5;
  private static final double NOISE_SHARE = 0.1;
  private static final double REPEATED_SHARE = 0.2;

  /** One garbled character spoils a word or two. */
  private static final int CHARS_PER_GARBLED = 20;

  private static final Pattern GARBLED =
      Pattern.compile("[\\uFFFD\\p{Co}]|Ã[\\xA0-\\xBF]|â€|(?<=\\p{L})\\?{3,}+(?=\\p{L})");

  private final Map<Noise, Long> noise = new EnumMap<>(Noise.class);
  private long chars;
  private long linkChars;
  private long contentWeight;
  private long garbled;

  private ReadinessScorer() {}

  public static Readiness score(String markdown) {
    ReadinessScorer scorer = new ReadinessScorer();
    NoiseFinder.find(markdown, scorer::take);
    return scorer.readiness();
  }

  private void take(Stretch stretch, Links links, @Nullable Noise kind) {
    if (stretch.text().startsWith("<!--")) {
      return;
    }
    long size = (long) links.labelChars() + links.otherChars();
    chars += size;
    if (stretch.kind() != Stretch.Kind.CODE) {
      linkChars += links.labelChars();
      garbled += GARBLED.matcher(stretch.text()).results().count();
    }
    if (kind != null) {
      noise.merge(kind, size, Long::sum);
    } else {
      // An ideograph says as much as three letters.
      contentWeight +=
          size + 2 * links.plain().codePoints().filter(Character::isIdeographic).count();
    }
  }

  private Readiness readiness() {
    Map<String, Double> penalties = new LinkedHashMap<>();
    penalties.put("mostly links", penalty(linkChars, LINK_SHARE) * 0.8);
    penalties.put(
        "very short", MAX_SHORT_PENALTY * Math.max(0, 1 - (double) contentWeight / SHORT_CHARS));
    penalties.put("script debris", penalty(noise.getOrDefault(Noise.SCRIPT, 0L), NOISE_SHARE));
    penalties.put("bad encoding", penalty(garbled * CHARS_PER_GARBLED, NOISE_SHARE / 2));
    penalties.put("repetition", penalty(noise.getOrDefault(Noise.REPETITION, 0L), REPEATED_SHARE));
    long boilerplate = noise.getOrDefault(Noise.BOILERPLATE, 0L);
    if (linkChars < chars * LINK_SHARE) {
      boilerplate += noise.getOrDefault(Noise.MENU, 0L);
    }
    penalties.put("boilerplate", penalty(boilerplate, NOISE_SHARE));
    penalties.values().removeIf(penalty -> penalty < 1);
    double score = Readiness.BEST;
    for (double penalty : penalties.values()) {
      score *= 1 - penalty / Readiness.BEST;
    }
    List<String> reasons =
        penalties.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    return new Readiness((int) Math.round(score), reasons);
  }

  /** The share of the text in percent, or nothing below the share that is ordinary. */
  private double penalty(long part, double ordinaryShare) {
    double share = Math.min(1, (double) part / Math.max(1, chars));
    return share < ordinaryShare ? 0 : Readiness.BEST * share;
  }
}
