package dev.hopline.chunk;

import static dev.hopline.chunk.Texts.MAX_TOKENS;
import static dev.hopline.chunk.Texts.repeat;
import static dev.hopline.chunk.Texts.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.core.Passage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChunkerPropertiesTest {
  private static final Pattern WORD = Pattern.compile("W[a-z]\\d+z");

  @Property(seed = "1", tries = 200)
  void everyWordLandsInAChunkThatFitsTheBudget(@ForAll long seed) {
    Texts texts = new Texts(seed);
    List<Passage> passages = split(repeat(texts.between(1, 25), "\n\n", () -> block(texts)));

    Set<String> shown = new HashSet<>();
    Set<String> searched = new HashSet<>();
    for (Passage passage : passages) {
      assertThat(Texts.tokens("Title", passage)).isLessThanOrEqualTo(MAX_TOKENS);
      assertThat(passage.searchText()).isNotBlank();
      assertThat(passage.text()).doesNotContainPattern("(?m)^#+ .*\\z");
      shown.addAll(words(passage.headings() + passage.text()));
      searched.addAll(words(passage.headings() + passage.searchText()));
    }
    assertThat(shown).isEqualTo(searched).isEqualTo(new HashSet<>(texts.written()));
  }

  @Property(seed = "2", tries = 500)
  void anyJumbleOfMarkupFitsTheBudget(@ForAll long seed) {
    List<String> parts =
        List.of(
            "\n",
            "\n",
            "\n\n",
            " ",
            "    ",
            "# ",
            "- ",
            "1. ",
            "> ",
            "```",
            "`",
            "|",
            "|-|-|",
            "[",
            "]",
            "](u)",
            "![",
            "<div>",
            "<br>",
            "<!--",
            "-->",
            "*",
            "\\",
            "{#a}",
            ":::",
            "word. ",
            "字".repeat(90),
            "😀",
            "<!-- page 2 -->");
    Texts texts = new Texts(seed);
    String markdown =
        repeat(texts.between(1, 300), "", () -> parts.get(texts.between(0, parts.size() - 1)));

    assertThat(split(markdown))
        .isNotEmpty()
        .allMatch(passage -> Texts.tokens("Title", passage) <= MAX_TOKENS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"replace", "grow", "insert"})
  void editingOneParagraphOfAHundredNearlyAlwaysRedoesAtMostThreeChunks(String edit) {
    int trials = 100;
    int local = 0;
    for (int seed = 0; seed < trials; seed++) {
      Texts texts = new Texts(seed);
      List<String> paragraphs = paragraphs(texts);
      List<Passage> before = split(String.join("\n\n", paragraphs));
      int at = texts.between(0, 99);
      String added = texts.sentences(texts.between(1, 6));
      switch (edit) {
        case "replace" -> paragraphs.set(at, added);
        case "grow" -> paragraphs.set(at, paragraphs.get(at) + " " + added);
        default -> paragraphs.add(at, added);
      }
      Set<Passage> redone = new HashSet<>(split(String.join("\n\n", paragraphs)));
      before.forEach(redone::remove);

      assertThat(redone).hasSizeBetween(1, 6);
      local += redone.size() <= 3 ? 1 : 0;
    }
    assertThat(local).isGreaterThanOrEqualTo(trials * 95 / 100);
  }

  @Property(seed = "3", tries = 20)
  void chunksAreWellFilledAndNoneIsTiny(@ForAll long seed) {
    IntSummaryStatistics tokens =
        split(String.join("\n\n", paragraphs(new Texts(seed)))).stream()
            .mapToInt(passage -> Texts.tokens("Title", passage))
            .summaryStatistics();

    assertThat(tokens.getAverage()).isGreaterThan(0.6 * MAX_TOKENS);
    assertThat(tokens.getMin()).isGreaterThan(MAX_TOKENS / 6);
  }

  private static List<String> paragraphs(Texts texts) {
    return Stream.generate(() -> texts.sentences(texts.between(2, 9)))
        .limit(100)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String block(Texts texts) {
    int size = texts.between(0, 4) == 0 ? texts.between(20, 50) : texts.between(1, 6);
    Supplier<String> line =
        () ->
            texts.words(texts.between(0, 30) == 0 ? texts.between(200, 400) : texts.between(1, 12));
    return switch (texts.between(0, 10)) {
      case 0, 1, 2 -> "#".repeat(texts.between(1, 6)) + " " + texts.words(size);
      case 3 -> "```py\n" + repeat(size, "\n", line) + "\n```";
      case 4 ->
          "|"
              + line.get()
              + "|b|\n|-|-|\n"
              + repeat(size, "\n", () -> "|" + line.get() + "|`" + texts.word() + "`|");
      case 5 -> repeat(size, "\n", () -> "- " + line.get() + "\n  1. [" + texts.word() + "](u)");
      case 6 -> "> " + block(texts).replace("\n", "\n> ");
      case 7 -> "<div><p>" + line.get() + "</p></div>";
      case 8 -> "<!-- page " + texts.between(1, 9) + " -->\n\n" + line.get();
      default -> texts.sentences(size);
    };
  }

  private static List<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }
}
