package dev.hopline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.app.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConsoleLinkTest {
  private static final String URL = "http://127.0.0.1:8642";
  private static final String KEY = "a-key+of&sixteen-characters";
  private static final String PLAIN = "Open the console: " + URL + "/";

  private static ConsoleLink link(Map<String, String> settings, boolean onTerminal) {
    return new ConsoleLink(new Settings(settings), URL, KEY, onTerminal);
  }

  @Test
  void aLocalServerOnATerminalPrintsItsKeyInTheFragment() {
    assertThat(link(Map.of(), true).line("demo"))
        .endsWith(URL + "/#tenant=demo&key=a-key%2Bof%26sixteen-characters");
  }

  @Test
  void outputThatMayBeALogHoldsNoKey() {
    assertThat(link(Map.of(), false).line("demo")).isEqualTo(PLAIN + "#tenant=demo");
  }

  @Test
  void aConfiguredKeyIsNeverPrinted() {
    assertThat(link(Map.of("HOPLINE_ADMIN_KEY", KEY), true).line(null)).isEqualTo(PLAIN);
  }

  @Test
  void aServerThatOthersCanReachPrintsNoKey() {
    assertThat(link(Map.of("HOPLINE_HOST", "0.0.0.0"), true).line(null)).isEqualTo(PLAIN);
  }
}
