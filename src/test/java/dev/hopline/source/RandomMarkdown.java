package dev.hopline.source;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes markdown of headings, nested lists, quotations, code, tables and styled text. */
record RandomMarkdown(Random random) {
  private static final List<String> WORDS =
      List.of(
          "tide",
          "Größe",
          "日本語",
          "🙂",
          "a\\*b",
          "1 < 2",
          "**bold**",
          "*slanted*",
          "`x = [1]`",
          "[a link](https://docs.test/a?b=1)",
          "snake_case");

  String blocks(int depth) {
    // Text between them keeps two lists or quotations from running together.
    return Stream.generate(() -> line() + "\n\n" + block(depth))
        .limit(1 + random.nextInt(depth == 0 ? 6 : 2))
        .collect(Collectors.joining("\n\n"));
  }

  private String block(int depth) {
    return switch (random.nextInt(depth < 4 ? 7 : 4)) {
      case 0 -> "#".repeat(2 + random.nextInt(3)) + " " + line();
      case 1 -> "```python\nif a:\n    print('*')\n```";
      case 2 -> "| " + line() + " | b |\n| --- | --- |\n| c \\| d | " + line() + " |";
      case 3 -> line();
      case 4 -> blocks(depth + 1).replaceAll("(?m)^", "> ");
      case 5 -> item("- ", depth) + "\n- [x] " + line();
      default -> item("1. ", depth) + "\n2. " + line();
    };
  }

  private String item(String marker, int depth) {
    return marker + blocks(depth + 1).indent(marker.length()).strip();
  }

  private String line() {
    return Stream.generate(() -> "word " + WORDS.get(random.nextInt(WORDS.size())))
        .limit(1 + random.nextInt(4))
        .collect(Collectors.joining(" "));
  }
}
