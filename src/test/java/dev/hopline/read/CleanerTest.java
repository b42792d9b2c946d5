package dev.hopline.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.core.Readiness;
import dev.hopline.read.clean.ReadinessScorer;
import dev.hopline.read.clean.RuleCleaner;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CleanerTest {
  private static final String PROSE =
      "The harbour board met on Monday and agreed to dredge the channel, which has silted up so far that the larger boats must now wait for the tide.";
  private static final String MENU =
      "* [Home](/)\n* [News](/news)\n\n[![Logo](l.png)](/) | [Contact](/c)";
  private static final String CONSENT = "We use cookies to improve your experience. [Accept](/ok)";
  private static final String STATE =
      "window.\\_\\_STATE\\_\\_ = {\"user\":null,\"flags\":[\"new-header\",\"dark-mode\"]};";

  private static String blocks(String... blocks) {
    return String.join("\n\n", blocks);
  }

  @Test
  void menusBoilerplateRepeatsAndScriptStateGo() {
    String scraped =
        blocks(
            MENU,
            CONSENT,
            "# Channel",
            PROSE,
            STATE,
            "<script>\na()\n\nb()\n</script>",
            PROSE,
            "Subscribe to our weekly newsletter!",
            "The end.\n");

    assertThat(RuleCleaner.clean(scraped)).isEqualTo(blocks("# Channel", PROSE, "The end.\n"));
  }

  @Test
  void noiseGoesEvenWithoutBlankLinesAroundIt() {
    assertThat(RuleCleaner.clean(String.join("\n", "Skip to content", MENU, PROSE, STATE)))
        .isEqualTo(PROSE);
  }

  @Test
  void codeIsNeverTouched() {
    String code = "````md\n" + blocks(MENU, "```", CONSENT, STATE, PROSE, PROSE) + "\n````";
    String text = blocks(code, "Again:", code, "Or:", "    " + STATE, "Set `" + STATE + "`");

    assertThat(RuleCleaner.clean(text)).isEqualTo(text);
  }

  @Test
  void contentThatResemblesNoiseStays() {
    String text =
        blocks(
            "A server sets cookies with a header, and the browser must accept them.",
            "Required: No",
            "Required: No",
            "It runs on:\n- [Linux](/l)\n- [macOS](/m)\n- [Windows](/w)",
            "Further reading",
            "- [How the channel silted up over a century](/a)\n- [What dredging costs and who pays for it](/b)\n- [The minutes of the board's meeting](/c)");

    assertThat(RuleCleaner.clean(text)).isEqualTo(text);
    assertThat(RuleCleaner.clean(MENU)).isEqualTo(MENU);
  }

  @Test
  void goodTextScoresAHundredAndEachFlawIsNamed() {
    assertThat(ReadinessScorer.score(blocks("# Channel", PROSE)))
        .isEqualTo(new Readiness(100, List.of()));
    Map<String, String> flawed =
        Map.of(
            "very short", "Soon.",
            "mostly links", blocks(PROSE, (MENU + "\n").repeat(30)),
            "script debris", blocks(PROSE, STATE.repeat(5)),
            "bad encoding", PROSE.replace("the", "th\uFFFD"),
            "repetition", blocks(PROSE, PROSE, PROSE),
            "boilerplate", blocks(CONSENT, PROSE, CONSENT, CONSENT));
    flawed.forEach(
        (reason, text) -> {
          assertThat(ReadinessScorer.score(text).reasons()).containsExactly(reason);
          assertThat(ReadinessScorer.score(text).score()).as(reason).isBetween(0, 60);
        });
  }
}
