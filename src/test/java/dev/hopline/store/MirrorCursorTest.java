package dev.hopline.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class MirrorCursorTest {
  private static final Duration DELAY = Duration.ofMillis(100);

  @Test
  void aPositionIsTrustedOnlyAfterTheDelayYetSteadyWritesDoNotStarveIt() {
    Random random = new Random(3);
    NavigableMap<Long, Long> appliedAt = new TreeMap<>(Map.of(0L, 0L));
    MirrorCursor cursor = MirrorCursor.START;
    long seq = 0;
    for (long now = 1_000; now < 20_000; now++) {
      if (random.nextInt(now < 10_000 ? 5 : 150) == 0) {
        cursor = cursor.advancedTo(++seq, now, DELAY);
        appliedAt.put(now, seq);
      }
      assertThat(cursor.visibleSeq(now, DELAY))
          .isBetween(
              appliedAt.floorEntry(now - 400).getValue(),
              appliedAt.floorEntry(now - 100).getValue());
    }
  }
}
