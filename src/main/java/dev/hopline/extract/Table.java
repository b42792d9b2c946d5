package dev.hopline.extract;

import dev.hopline.core.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** A table of a document, put together again from the passages that it was cut into. */
record Table(Line header, List<Line> rows) {
  /**
   * A table with more rows is bulk data: it is searchable, but gives no facts and no listed
   * entities.
   */
  static final int MAX_ROWS = 1_000;

  private static final int FEW_NUMBERS = 10;

  /** Headers that say no more than that a column holds properties, or their values. */
  private static final Set<String> GENERIC_HEADERS =
      CommonWords.words(
          """
          property field key attribute spec specification fact value values details detail info
          information eigenschaft merkmal feld wert angabe propriété champ valeur propiedad campo
          valor valore eigenschap waarde värde wartość väärtus değer свойство поле значение
          属性 项目 項目 值 値 内容 항목 값
          """);

  /** Without such headers, these in the first column show that its rows are properties. */
  private static final Set<String> PROPERTIES =
      CommonWords.words(
          """
          name type model location site plant owner manager manufacturer maker vendor status
          author team serial address country city language installed maintained owned
          standort hersteller modell typ
          """);

  static List<Table> allIn(List<Line> lines) {
    List<Table> tables = new ArrayList<>();
    Line before = null;
    for (Line line : lines) {
      Table last = tables.isEmpty() ? null : tables.get(tables.size() - 1);
      if (line.kind() == Line.Kind.TABLE_ROW && last != null) {
        last.rows.add(line);
      } else if (line.kind() == Line.Kind.TABLE_HEADER) {
        boolean repeats =
            last != null
                && before != null
                && before.isInTable()
                && last.header.text().equals(line.text())
                && last.header.headings().equals(line.headings());
        if (!repeats) {
          tables.add(new Table(line, new ArrayList<>()));
        }
      }
      before = line;
    }
    return tables;
  }

  void readFacts(Topics topics, BiConsumer<Line, List<RuleFact>> out) {
    List<String> labels = header.cells();
    List<Line> whole = rows.stream().filter(row -> row.cells().size() == labels.size()).toList();
    if (labels.size() == 2 && listsProperties(labels, whole)) {
      topics.ofFields(header.headings()).ifPresent(subject -> readProperties(subject, whole, out));
    } else if (labels.size() > 1) {
      readThings(labels, whole, out);
    }
  }

  private static boolean listsProperties(List<String> labels, List<Line> rows) {
    if (hasGenericHeader(labels)) {
      return true;
    }
    List<String> firstCells = rows.stream().map(row -> labelIn(row.cells().get(0))).toList();
    long known =
        firstCells.stream()
            .filter(cell -> isPlainLabel(cell) && PROPERTIES.contains(Names.words(cell).get(0)))
            .count();
    // A column of things has one kind of value beside it, where properties have several.
    long kinds =
        rows.stream()
            .flatMap(row -> Value.allIn(row.cells().get(1)).stream())
            .map(value -> value.kind() == Value.Kind.NUMBER)
            .distinct()
            .count();
    return 2 * known > rows.size()
        || (kinds > 1 && firstCells.stream().allMatch(Table::isPlainLabel));
  }

  private static boolean hasGenericHeader(List<String> labels) {
    return labels.get(1).isEmpty()
        || labels.stream()
            .anyMatch(label -> GENERIC_HEADERS.contains(label.toLowerCase(Locale.ROOT)));
  }

  private static boolean isPlainLabel(String cell) {
    return Field.isLabel(cell)
        && Word.in(cell).stream().skip(1).noneMatch(word -> word.hasDigit() || word.hasCapital());
  }

  private static String labelIn(String cell) {
    return cell.replaceFirst("\\s*+[:：]$", "");
  }

  private void readProperties(
      String subject, List<Line> whole, BiConsumer<Line, List<RuleFact>> out) {
    List<Line> pairs = new ArrayList<>(whole);
    // A table that had no header row was given its first row as one.
    List<String> first = header.cells();
    if (!hasGenericHeader(first)
        && (Word.in(first.get(1)).size() > 1 || PROPERTIES.contains(Names.key(first.get(0))))) {
      pairs.add(0, header);
    }
    for (Line pair : pairs) {
      String label = labelIn(pair.cells().get(0));
      if (Field.isLabel(label)) {
        out.accept(
            pair, RuleFact.ofField(subject, label, Value.allIn(pair.cells().get(1)), pair.text()));
      }
    }
  }

  private static void readThings(
      List<String> labels, List<Line> rows, BiConsumer<Line, List<RuleFact>> out) {
    List<List<String>> cells = rows.stream().map(Line::cells).toList();
    int nameColumn = nameColumn(labels, cells);
    if (nameColumn < 0) {
      return;
    }
    boolean measurements = holdsMeasurements(cells, nameColumn);
    for (int row = 0; row < rows.size(); row++) {
      Optional<String> name = nameOfRow(cells.get(row).get(nameColumn));
      for (int column = 0; name.isPresent() && column < labels.size(); column++) {
        String label = Subjects.withoutBracket(labels.get(column));
        if (column != nameColumn && Field.isLabel(label)) {
          List<Value> values =
              Value.allIn(cells.get(row).get(column)).stream()
                  .filter(value -> value.isName() || !measurements)
                  .toList();
          out.accept(
              rows.get(row), RuleFact.ofField(name.get(), label, values, rows.get(row).text()));
        }
      }
    }
  }

  private static Optional<String> nameOfRow(String cell) {
    return Value.nameIn(cell).filter(name -> !name.contains(", "));
  }

  /**
   * The column that names the rows: the second if it is headed "Name" or follows row numbers, else
   * the first. Returns -1 unless it has distinct names for at least half of the rows, which a log
   * does not.
   */
  private static int nameColumn(List<String> labels, List<List<String>> cells) {
    int headed = labels.stream().map(Names::key).toList().indexOf("name");
    boolean numbered = cells.stream().allMatch(row -> row.get(0).matches("\\d*+\\.?"));
    int column = headed == 1 || numbered ? 1 : 0;
    List<String> names =
        cells.stream().flatMap(row -> nameOfRow(row.get(column)).stream()).toList();
    return 2 * Set.copyOf(names).size() >= cells.size() ? column : -1;
  }

  /** Whether most cells beside the names are numbers, in a table of some size. */
  private static boolean holdsMeasurements(List<List<String>> cells, int nameColumn) {
    int numbers = 0;
    int filled = 0;
    for (List<String> row : cells) {
      for (String cell : row.subList(nameColumn + 1, row.size())) {
        List<Value> values = Value.allIn(cell);
        filled += values.isEmpty() ? 0 : 1;
        numbers += !values.isEmpty() && values.get(0).kind() == Value.Kind.NUMBER ? 1 : 0;
      }
    }
    return numbers > FEW_NUMBERS && 2 * numbers > filled;
  }
}
