package dev.hopline.answer;

import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A streaming filter that removes citation markers which name no passage. Text that may be the
 * start of a marker is buffered until that is decided. Brackets in code are left alone. One
 * instance filters one text.
 */
@Internal
public final class MarkerFilter {
  private static final int MAX_MARKER_CHARS = 40;
  private static final String INSIDE_MARKER = "0123456789,;-– ^";
  private static final Pattern NUMBER_OR_RANGE = Pattern.compile("(\\d+)(?: ?[-–] ?(\\d+))?");

  private final NavigableSet<Integer> valid;
  private final boolean quoting;
  private final StringBuilder output = new StringBuilder();
  private final StringBuilder spaces = new StringBuilder();
  private final StringBuilder marker = new StringBuilder();
  private final Map<Integer, Integer> firstUse = new TreeMap<>();
  private int sent;
  private int backticks;
  private int openCode;

  public MarkerFilter(Collection<Integer> valid) {
    this(valid, false);
  }

  private MarkerFilter(Collection<Integer> valid, boolean quoting) {
    this.valid = new TreeSet<>(valid);
    this.quoting = quoting;
  }

  /** A document's text, with parentheses around the numbers that would pass for markers. */
  public static String quoted(String text) {
    MarkerFilter filter = new MarkerFilter(List.of(), true);
    return filter.accept(text) + filter.finish();
  }

  /** The text without anything that looks like a marker. */
  static String withoutMarkers(String text) {
    MarkerFilter filter = new MarkerFilter(List.of());
    return filter.accept(text) + filter.finish();
  }

  /** Takes the next piece and returns what can be shown now. */
  public String accept(String piece) {
    for (int i = 0; i < piece.length(); i++) {
      accept(piece.charAt(i));
    }
    return unsent();
  }

  private void accept(char character) {
    trackCode(character);
    if (!marker.isEmpty()) {
      if (character == ']' || character == '】') {
        closeMarker(character);
        return;
      }
      if (INSIDE_MARKER.indexOf(character) >= 0 && marker.length() < MAX_MARKER_CHARS) {
        marker.append(character);
        return;
      }
      release();
    }
    if (openCode == 0 && (character == '[' || character == '【')) {
      marker.append(character);
    } else if (character == ' ') {
      spaces.append(character);
    } else {
      release();
      output.append(character);
    }
  }

  private void trackCode(char character) {
    if (character == '`') {
      backticks++;
      return;
    }
    if (backticks > 0 && (openCode == 0 || backticks >= openCode)) {
      openCode = openCode == 0 ? backticks : 0;
    }
    backticks = 0;
    // Only a fence runs on past its line.
    if (character == '\n' && openCode < 3) {
      openCode = 0;
    }
  }

  private void closeMarker(char bracket) {
    Matcher numbers = NUMBER_OR_RANGE.matcher(marker.toString());
    if (!numbers.find() || isInterval(numbers)) {
      release();
      output.append(bracket);
      return;
    }
    if (quoting) {
      marker.setCharAt(0, '(');
      release();
      output.append(')');
      return;
    }
    marker.setLength(0);
    do {
      int from = parse(numbers.group(1));
      int to = numbers.group(2) == null ? from : parse(numbers.group(2));
      for (int number : valid.subSet(from, true, Math.max(from, to), true)) {
        release();
        firstUse.putIfAbsent(number, output.length());
        output.append('[').append(number).append(']');
      }
    } while (numbers.find());
    spaces.setLength(0);
  }

  /**
   * Whether several numbers start with one that no passage can have, as in [0, 1] or [8000-8080].
   */
  private boolean isInterval(Matcher first) {
    int from = parse(first.group(1));
    boolean several =
        first.group(2) != null || NUMBER_OR_RANGE.matcher(marker.toString()).find(first.end());
    return several && (from == 0 || from > Limits.TOP_K);
  }

  private static int parse(String digits) {
    return digits.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(digits);
  }

  private void release() {
    output.append(spaces).append(marker);
    spaces.setLength(0);
    marker.setLength(0);
  }

  /** Returns what was still held back. */
  public String finish() {
    release();
    return unsent();
  }

  private String unsent() {
    String fresh = output.substring(sent);
    sent = output.length();
    return fresh;
  }

  /** All that was let through. */
  String text() {
    return output.toString();
  }

  /** Each marker that was let through, in rising order, with where in the text it first stands. */
  public Map<Integer, Integer> firstUse() {
    return firstUse;
  }
}
