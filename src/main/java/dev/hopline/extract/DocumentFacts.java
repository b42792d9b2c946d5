package dev.hopline.extract;

import dev.hopline.core.Passage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The facts that one document states in its fields, tables and sentences, by passage. */
final class DocumentFacts {
  /** Once a document's tables have given this many facts, its further tables give none. */
  private static final int MAX_TABLE_FACTS = 10_000;

  // Two passages of one document can be equal and yet stand in different sections.
  private final IdentityHashMap<Passage, List<RuleFact>> findings = new IdentityHashMap<>();
  private final Set<Passage> bulkData = Collections.newSetFromMap(new IdentityHashMap<>());
  private int tableFacts;

  /** {@code page} is the name of what the document is about. */
  DocumentFacts(@Nullable String page, List<Passage> passages, Casing casing) {
    List<Line> lines =
        passages.stream().flatMap(passage -> LineReader.read(passage).stream()).toList();
    Topics topics = new Topics(page, lines, casing);
    FieldFacts.read(lines, topics, (line, found) -> add(line.passage(), found));
    Table.allIn(lines).forEach(table -> addTable(table, topics));
    ProseFacts prose = new ProseFacts(topics, new NameFinder(casing));
    for (Line line : lines) {
      if (!line.isInTable()) {
        add(line.passage(), prose.read(line));
      }
    }
  }

  private void addTable(Table table, Topics topics) {
    if (table.rows().size() > Table.MAX_ROWS || tableFacts >= MAX_TABLE_FACTS) {
      table.rows().forEach(row -> bulkData.add(row.passage()));
      return;
    }
    table.readFacts(
        topics,
        (row, found) -> {
          tableFacts += found.size();
          add(row.passage(), found);
        });
  }

  void add(Passage passage, List<RuleFact> found) {
    if (!found.isEmpty()) {
      findings.computeIfAbsent(passage, any -> new ArrayList<>()).addAll(found);
    }
  }

  List<RuleFact> in(Passage passage) {
    return findings.getOrDefault(passage, List.of());
  }

  /** Whether the passage holds rows of a table that is too large for the graph. */
  boolean isBulkData(Passage passage) {
    return bulkData.contains(passage);
  }
}
