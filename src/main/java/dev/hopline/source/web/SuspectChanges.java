package dev.hopline.source.web;

import dev.hopline.source.sync.Sync;
import dev.hopline.source.sync.SyncOutcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Buffers pages with a new title or a wholly new text, to compare them with each other before they
 * are stored. If pages that used to differ now say the same, that is a site-wide notice, and it is
 * refused.
 */
final class SuspectChanges {
  private static final long MAX_HELD_BYTES = 16 << 20;

  /** {@code before} and {@code now} are fingerprints. */
  private record Rewrite(
      SyncOutcome.Text text, RedirectChain landing, String before, String now, boolean renamed) {}

  private final Sync sync;
  private final List<Rewrite> held = new ArrayList<>();
  private final Set<String> notices = new HashSet<>();
  private long heldBytes;

  SuspectChanges(Sync sync) {
    this.sync = sync;
  }

  void hold(SyncOutcome.Text text, RedirectChain landing, PageText before, PageText now) {
    held.add(
        new Rewrite(
            text,
            landing,
            before.fingerprint(landing.asked()),
            now.fingerprint(landing.asked()),
            now.isRenamedFrom(before)));
    heldBytes += landing.reply().body().length;
  }

  /** Takes note of a text that was refused for one page, in case it comes for another too. */
  void refused(RedirectChain landing, PageText text) {
    if (!landing.isRedirected()) {
      notices.add(text.fingerprint(landing.asked()));
    }
  }

  void reportIfFull() {
    if (heldBytes > MAX_HELD_BYTES) {
      report();
    }
  }

  void report() {
    Map<String, List<Rewrite>> alike = held.stream().collect(Collectors.groupingBy(Rewrite::now));
    for (Rewrite rewrite : held) {
      String id = rewrite.text().content().documentId();
      if ((rewrite.renamed() && notices.contains(rewrite.now()))
          || isNotice(rewrite, alike.getOrDefault(rewrite.now(), List.of()))) {
        sync.report(
            id,
            SyncOutcome.failed(
                SoftErrorDetector.refusal(
                    rewrite.landing(), "one and the same text for several pages")));
      } else {
        sync.attempt(id, () -> sync.report(id, rewrite.text()));
      }
    }
    alike.forEach(
        (fingerprint, copies) -> {
          if (copies.stream().allMatch(copy -> isNotice(copy, copies))) {
            notices.add(fingerprint);
          }
        });
    held.clear();
    heldBytes = 0;
  }

  /** A page is not doubted because others are now redirected to it. */
  private static boolean isNotice(Rewrite page, List<Rewrite> copies) {
    return copies.stream()
        .filter(copy -> !copy.before().equals(page.before()))
        .anyMatch(copy -> !copy.landing().url().equals(page.landing().asked()));
  }
}
