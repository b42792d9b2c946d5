package dev.hopline.extract;

import dev.hopline.core.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which thing a part of a document is about: a heading that names one, or else the page. */
final class Topics {
  private static final int MAX_HEADING_WORDS = 6;
  private static final int MAX_TITLE_WORDS = 7;
  private static final int MAX_WORDS_WITH_FIELDS = 9;
  private static final Pattern NUMBERING = Pattern.compile("^\\d[\\d.]*+\\)? ++");
  private static final Pattern PUNCTUATION = Pattern.compile("[?!|“”\"]|[:：] ");

  private static final Pattern VERSION = Pattern.compile("[vV]\\d++(?:\\.\\d++)++");

  /** A title such as "doc_10805", which may be only a page's number. */
  private static final Pattern CODE = Pattern.compile("[\\p{Ll}_-]++\\d[\\p{Ll}\\d_-]*+");

  /** After this much prose in a section, a field is likelier a sample or about something else. */
  private static final int MAX_PROSE_BEFORE_FIELD = 1_500;

  private static final int MAX_PROSE_UNDER_CODE = 80;

  private final @Nullable String page;
  private final int maxProse;
  private final boolean pageHasFields;
  private final boolean pageIsThing;
  private final boolean pageHasValues;
  private final Casing casing;

  /** Sections whose siblings have the same fields: each is one of several like things. */
  private final Set<List<String>> parallel = new HashSet<>();

  private final Map<List<String>, Optional<String>> things = new HashMap<>();
  private final Map<List<String>, Boolean> openings = new HashMap<>();

  Topics(@Nullable String page, List<Line> lines, Casing casing) {
    this.page = page;
    this.pageHasFields =
        page != null && !isTask(page) && Word.in(page).size() <= MAX_WORDS_WITH_FIELDS;
    boolean onlyCode =
        page != null
            && CODE.matcher(page).matches()
            && lines.stream()
                .noneMatch(line -> line.text().contains(page) || line.headings().contains(page));
    this.pageIsThing = page != null && isThing(page) && !onlyCode;
    this.maxProse = onlyCode ? MAX_PROSE_UNDER_CODE : MAX_PROSE_BEFORE_FIELD;
    this.pageHasValues = !onlyCode || isMostlyFields(lines);
    this.casing = casing;
    record Label(List<String> parent, String text) {}
    Map<Label, Set<List<String>>> sections = new HashMap<>();
    for (Line line : lines) {
      List<String> path = line.headings();
      Optional<String> label = path.isEmpty() ? Optional.empty() : labelOf(line);
      if (label.isPresent()) {
        Label key = new Label(path.subList(0, path.size() - 1), label.get());
        sections.computeIfAbsent(key, any -> new HashSet<>()).add(path);
      }
    }
    sections.values().stream().filter(alike -> alike.size() > 1).forEach(parallel::addAll);
  }

  private static boolean isMostlyFields(List<Line> lines) {
    int fieldsOverRest = 0;
    for (Line line : lines) {
      fieldsOverRest += labelOf(line).isPresent() ? line.text().length() : -line.text().length();
    }
    return fieldsOverRest >= 0;
  }

  /**
   * The label of a field or of a row with two cells, by which sections of the same form are
   * recognised.
   */
  private static Optional<String> labelOf(Line line) {
    return switch (line.kind()) {
      case TABLE_HEADER -> Optional.empty();
      case TABLE_ROW ->
          Optional.of(line.cells()).filter(cells -> cells.size() == 2).map(cells -> cells.get(0));
      default -> Field.in(line.text()).filter(field -> !field.value().isEmpty()).map(Field::label);
    };
  }

  /** The subject of the fields under these headings. A guide to a task and a headline have none. */
  Optional<String> ofFields(List<String> headings) {
    return ofSection(headings).or(() -> Optional.ofNullable(page).filter(any -> pageHasFields));
  }

  /** Whether a field after that many characters of its section's prose still has that subject. */
  boolean reachesPast(int proseChars) {
    return proseChars <= maxProse;
  }

  /**
   * Whether plain values, and not only names, are that subject's. On a page with only a code for a
   * title they are mostly a command's output, unless the page is a record of fields.
   */
  boolean hasValues(String subject) {
    return pageHasValues || !subject.equals(page);
  }

  /**
   * What a pronoun under these headings may stand for. A title that is a headline does not qualify.
   */
  Optional<String> ofPronouns(List<String> headings) {
    return ofSection(headings).or(() -> Optional.ofNullable(page).filter(any -> pageIsThing));
  }

  /** Whether these headings are only the title, or end in the name of a thing. */
  boolean isOpeningSection(List<String> headings) {
    return headings.isEmpty()
        || openings.computeIfAbsent(
            headings, path -> isPage(path.get(path.size() - 1)) || thingOf(path).isPresent());
  }

  private Optional<String> ofSection(List<String> headings) {
    for (int depth = headings.size(); depth > 0; depth--) {
      Optional<String> thing = things.computeIfAbsent(headings.subList(0, depth), this::thingOf);
      if (thing.isPresent()) {
        return thing;
      }
    }
    return Optional.empty();
  }

  private boolean isPage(String heading) {
    return page != null && Names.key(Subjects.withoutBracket(heading)).equals(Names.key(page));
  }

  private Optional<String> thingOf(List<String> path) {
    String heading = NUMBERING.matcher(path.get(path.size() - 1)).replaceFirst("");
    List<Word> words = Word.in(heading);
    if (isPage(heading) || words.size() > MAX_HEADING_WORDS || !isThing(heading)) {
      return Optional.empty();
    }
    boolean generic = !words.isEmpty() && words.stream().allMatch(Topics::isGeneric);
    boolean numbered = words.size() > 1 && words.stream().anyMatch(Word::hasDigit);
    boolean written =
        !words.isEmpty()
            && words.stream().allMatch(word -> casing.isName(word) && !casing.isOrdinary(word));
    boolean ordinary = !words.isEmpty() && words.stream().allMatch(casing::isOrdinary);
    boolean thing =
        numbered || (written && words.size() > 1) || (parallel.contains(path) && !ordinary);
    return thing && !generic ? Value.nameIn(heading) : Optional.empty();
  }

  private static boolean isGeneric(Word word) {
    return word.isNumber()
        || VERSION.matcher(word.text()).matches()
        || CommonWords.isNoNameAlone(word.text())
        || CommonWords.isStockHeading(word.text());
  }

  /**
   * Whether the title names a task, as "Create a table" and "Working with queues" do, but "Packing
   * line 3" does not.
   */
  private static boolean isTask(String title) {
    List<Word> words = Word.in(title);
    if (words.size() < 2) {
      return false;
    }
    String first = words.get(0).lowerCase();
    boolean phrase =
        words.size() > 3
            || words.stream().anyMatch(word -> CommonWords.isFunctionWord(word.lowerCase()));
    boolean numbered = words.get(words.size() - 1).hasDigit();
    return first.matches("how|step|tutorial|example")
        || (phrase && !numbered && (first.endsWith("ing") || CommonWords.isInstruction(first)));
  }

  private static boolean isThing(String title) {
    List<Word> words = Word.in(title);
    if (words.size() > MAX_TITLE_WORDS || isTask(title) || PUNCTUATION.matcher(title).find()) {
      return false;
    }
    boolean label = words.size() == 1 && CommonWords.isNoNameAlone(title);
    return !label
        && words.stream()
            .skip(1)
            .map(Word::text)
            .noneMatch(
                word ->
                    word.length() > 1
                        && CommonWords.isFunctionWord(word)
                        && !CommonWords.isJoiner(word));
  }
}
