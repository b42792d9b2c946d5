package dev.hopline.extract;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads facts off {@code Label: value} lines, definition lists, and labels with a list under them.
 * Reads one document, in order.
 */
final class FieldFacts {
  private static final Pattern BETWEEN_FIELDS =
      Pattern.compile(" [|·•] |(?<=\\p{L}{3}|\\d)[.;] (?=[^:.]{1,40}: )");

  /** Plain text sets its headings in capitals, and a log opens its entries with a time. */
  private static final Pattern CAPTION =
      Pattern.compile("\\p{Lu}{6,}[\\p{Lu} /&]*+|.*\\d:\\d\\d.*");

  private record Property(String subject, String label) {}

  private record Stated(Line line, List<RuleFact> findings) {}

  private final Topics topics;
  private final Map<Property, List<Stated>> stated = new LinkedHashMap<>();

  /** The list items that the current line stands in, innermost last. */
  private final Deque<Line> parents = new ArrayDeque<>();

  private final Set<Property> repeated = new HashSet<>();
  private @Nullable Property latest;
  private @Nullable Line blockStart;
  private @Nullable Line leadIn;
  private String term = "";
  private List<String> section = List.of();
  private int proseInSection;

  private FieldFacts(Topics topics) {
    this.topics = topics;
  }

  static void read(List<Line> lines, Topics topics, BiConsumer<Line, List<RuleFact>> out) {
    FieldFacts reader = new FieldFacts(topics);
    lines.forEach(reader::add);
    // A label that recurs describes entries listed on the page, not the page's subject.
    reader.stated.keySet().removeAll(reader.repeated);
    reader.stated.values().stream()
        .flatMap(List::stream)
        .forEach(one -> out.accept(one.line(), one.findings()));
  }

  private void add(Line line) {
    if (!line.headings().equals(section)) {
      section = line.headings();
      proseInSection = 0;
    }
    if (line.kind() != Line.Kind.CONTINUATION) {
      while (!parents.isEmpty()
          && parents.getLast().indent() >= line.indent() + (line.isItem() ? 0 : 1)) {
        parents.removeLast();
      }
      blockStart = line;
    }
    if (line.isInTable()) {
      leadIn = null;
      return;
    }
    List<Field> fields = fieldsOf(line);
    Optional<String> subject = fields.isEmpty() ? Optional.empty() : subjectOf(line);
    subject.ifPresent(found -> fields.forEach(field -> record(found, field, line)));
    if (fields.isEmpty()) {
      latest = null;
      proseInSection += line.text().length();
    }
    term = fields.isEmpty() ? line.text() : fields.get(fields.size() - 1).label();
    if (line.isItem()) {
      parents.add(line);
    } else if (parents.isEmpty()) {
      leadIn = line;
    }
  }

  private List<Field> fieldsOf(Line line) {
    String text = line.text();
    if (text.startsWith(": ")) {
      return Field.isLabel(term) ? List.of(new Field(term, text.substring(2))) : List.of();
    }
    if (text.contains(":") || text.contains("：")) {
      return BETWEEN_FIELDS
          .splitAsStream(text)
          .takeWhile(part -> Field.in(part).isPresent())
          .flatMap(part -> Field.in(part).stream())
          .toList();
    }
    Line above = parents.isEmpty() ? leadIn : parents.getLast();
    if (line.kind() != Line.Kind.ITEM
        || above == null
        || !above.headings().equals(line.headings())) {
      return List.of();
    }
    return Field.in(above.text())
        .filter(field -> field.value().isEmpty())
        .map(field -> new Field(field.label(), text))
        .stream()
        .toList();
  }

  private Optional<String> subjectOf(Line line) {
    Line start = requireNonNullElse(blockStart, line);
    List<Line> above = new ArrayList<>(parents);
    if (!above.contains(start)
        && !start.equals(line)
        && Field.in(start.text()).isEmpty()
        && !line.text().startsWith(": ")) {
      above.add(start);
    }
    for (int i = above.size() - 1; i >= 0; i--) {
      Line entry = above.get(i);
      Optional<String> name = Value.nameIn(entry.text());
      if (name.isPresent()) {
        return name.filter(
            found -> !CAPTION.matcher(found).matches() && !CommonWords.isStockHeading(found));
      }
      // The fields under a step or a described entry are those of a form or of that entry.
      boolean introduction = !entry.isItem() && topics.isOpeningSection(entry.headings());
      if (Field.in(entry.text()).isEmpty() && !introduction) {
        return Optional.empty();
      }
    }
    return topics.ofFields(line.headings()).filter(any -> topics.reachesPast(proseInSection));
  }

  private void record(String subject, Field field, Line line) {
    // A title such as "Plans: Pro", said again in the text.
    if (subject.startsWith(line.text()) || line.text().startsWith(subject + " |")) {
      return;
    }
    Property property = new Property(subject, Names.predicate(field.label()));
    List<Stated> earlier = stated.computeIfAbsent(property, any -> new ArrayList<>());
    if (!earlier.isEmpty() && !property.equals(latest)) {
      repeated.add(property);
    }
    latest = property;
    List<Value> values =
        Value.allIn(field.value()).stream()
            .filter(value -> value.isName() || topics.hasValues(subject))
            .toList();
    earlier.add(new Stated(line, RuleFact.ofField(subject, field.label(), values, line.text())));
  }
}
