package dev.hopline.graph;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Names;
import dev.hopline.index.IndexedChunk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Filters the entities that a question found by the kind that it asks for, such as "presses". Clues
 * to an entity's kind come from several places: its name, type, table column, folder, metadata and
 * definition. An entity is dropped if a place that gives the asked kind for others says something
 * else for it. For a kind of several words, or for people, only entities with a matching clue are
 * kept.
 */
final class TypeFilter {
  /** Words for almost anything: a thing that is called a lathe is still a machine. */
  private static final Set<String> BROAD =
      WordForms.setOf(
          "machine machinery equipment device thing item asset one entity system unit product tool");

  private static final Set<String> PERSONS =
      WordForms.setOf(
          "people person staff employee colleague member worker engineer technician operator manager");
  private static final Set<String> ANY_PERSON =
      WordForms.setOf("people person staff employee colleague");

  private static final Pattern DEFINITION =
      Pattern.compile("(?:\\bis an? |\\b[Tt]his |^An? )((?:[\\p{L}\\d-]++ ?){1,4})");

  /**
   * The places that give a specific kind, such as "lathe", and so cannot rule out a broad one, such
   * as "machine".
   */
  private static final Set<String> NARROW_CLUES = Set.of("name", "definition", "column", "type");

  /**
   * The words that describe one entity, by the place where they were found. {@code around} has
   * those of the fact's predicate, title and headings.
   */
  record Clues(Map<String, Set<String>> byPlace, Set<String> around) {
    Set<String> placesOf(Predicate<Set<String>> test) {
      return byPlace.keySet().stream()
          .filter(place -> test.test(byPlace.get(place)))
          .collect(Collectors.toSet());
    }

    Set<String> all() {
      Set<String> all = new HashSet<>(around);
      byPlace.values().forEach(all::addAll);
      return all;
    }
  }

  private TypeFilter() {}

  static boolean isKindWord(String word) {
    return BROAD.contains(word) || word.equals("service") || Relation.isPlaceOrGroup(word);
  }

  /** {@code page} is the first chunk of the thing's own page, if it has one. */
  static Clues cluesOf(EntityView thing, StatedFact stated, Optional<IndexedChunk> page) {
    Map<String, Set<String>> byPlace = new HashMap<>();
    byPlace.put("name", wordsOf(thing.name()));
    byPlace.put("type", wordsOf(requireNonNullElse(thing.type(), "")));
    byPlace.put("column", wordsOf(firstColumn(stated.tableHeader())));
    Set<String> around = wordsOf(stated.fact().predicate());
    if (page.isEmpty() || !page.get().document().id().equals(stated.chunk().document().id())) {
      around.addAll(
          wordsOf(
              stated.chunk().document().displayTitle() + " " + stated.chunk().chunk().headings()));
    }
    page.ifPresent(own -> addCluesOfPage(own, byPlace));
    byPlace.values().removeIf(Set::isEmpty);
    return new Clues(byPlace, around);
  }

  private static void addCluesOfPage(IndexedChunk page, Map<String, Set<String>> byPlace) {
    String id = page.document().id();
    byPlace.put("folder", wordsOf(id.substring(0, id.lastIndexOf('/') + 1)));
    page.document()
        .metadata()
        .values()
        .forEach(
            (key, value) -> {
              if (!key.equals("title") && !key.equals("description")) {
                byPlace.put("metadata " + key, wordsOf(value.toString()));
              }
            });
    Set<String> defining = new HashSet<>();
    Matcher definition = DEFINITION.matcher(page.chunk().searchText());
    while (definition.find()) {
      Names.words(definition.group(1)).stream()
          .takeWhile(word -> !Relation.contentOf(List.of(word)).isEmpty())
          .forEach(word -> defining.add(WordForms.singular(word)));
    }
    page.facts().stream()
        .filter(fact -> fact.predicate().matches("type|kind|category|class"))
        .forEach(fact -> defining.addAll(wordsOf(fact.object())));
    byPlace.put("definition", defining);
  }

  private static String firstColumn(String header) {
    String cell = header.replaceFirst("(?s)^\\| (?:# \\| )?([^|]*).*", "$1").strip();
    return cell.equalsIgnoreCase("name") ? "" : cell;
  }

  private static Set<String> wordsOf(String text) {
    return Names.words(text).stream()
        .map(WordForms::singular)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** Those of the things that are of the kind; none if nothing says that any is. */
  static <T> List<T> ofKind(List<String> kind, Map<T, Clues> things) {
    List<String> asked = kind.stream().map(WordForms::singular).toList();
    boolean anyPerson = asked.size() == 1 && ANY_PERSON.contains(asked.get(0));
    boolean broad = asked.size() == 1 && BROAD.contains(asked.get(0));
    Predicate<Set<String>> says =
        words -> anyPerson ? !Collections.disjoint(words, PERSONS) : words.containsAll(asked);
    Set<String> telling = new HashSet<>();
    things.values().forEach(clues -> telling.addAll(clues.placesOf(says)));
    if (broad) {
      telling.removeAll(NARROW_CLUES);
    } else if (things.values().stream().noneMatch(clues -> says.test(clues.all()))) {
      return List.of();
    }
    // With a qualifier, as in "idle machines", or for people, an entity needs a matching clue.
    boolean strict = asked.size() > 1 || anyPerson;
    List<T> kept = new ArrayList<>();
    things.forEach(
        (thing, clues) -> {
          boolean calledSo =
              !clues.placesOf(says).isEmpty() || ((strict || !broad) && says.test(clues.all()));
          boolean calledOtherwise =
              !Collections.disjoint(clues.byPlace().keySet(), telling) || isPerson(clues);
          if (calledSo || (!strict && !calledOtherwise)) {
            kept.add(thing);
          }
        });
    return kept;
  }

  private static boolean isPerson(Clues clues) {
    return clues.placesOf(words -> !Collections.disjoint(words, PERSONS)).stream()
        .anyMatch(
            place -> !place.startsWith("metadata ") || place.matches("metadata (?:type|kind)"));
  }
}
