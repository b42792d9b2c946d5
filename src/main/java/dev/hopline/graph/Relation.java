package dev.hopline.graph;

import dev.hopline.core.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The normalized meaning of a predicate or of a question's verb phrase, by which "is installed at"
 * matches "site", and "manages" matches "manager".
 *
 * @param meaning a {@link Sense}'s name, or the stems of words that have none
 * @param preposition one that changes the meaning, as in "ships to"; else empty
 * @param inverted whether the object is the one that acts, as after "is owned by" and "owner"
 */
record Relation(String meaning, String preposition, boolean inverted) {
  /** The common relations, each with the words that people write for it. */
  enum Sense {
    PLACE(
        """
        installed installation located location situated stands sits housed kept stationed based
        placed place deployed hosted found site plant factory facility building office warehouse
        depot room hall campus city region standort ort werk emplacement lieu ubicacion asukoht"""),
    MANAGE(
        "manages manager leads leader led head runs director supervises supervisor oversees overseen charge responsible leiter"),
    OWN("owns owner eigentumer"),
    MAINTAIN("maintains maintainer maintenance serviced"),
    MAKE("makes made maker manufactures manufacturer builds built produces hersteller"),
    DEPEND("depends dependency requires needs uses used relies"),
    MEMBER("member part belongs team department group"),
    WORK("works employed");

    private final String words;

    Sense(String words) {
      this.words = words;
    }
  }

  /** Words that carry no meaning of their own. "Not", "will" and "formerly" are not among them. */
  static final Set<String> FILLERS =
      WordForms.setOf(
          """
          is are was were be been has have had do does did a an the our all every each there that
          which who whom where currently current now also still total altogether please""");

  static final Set<String> PREPOSITIONS =
      WordForms.setOf("of by in at on to for from with inside within");

  private static final Set<String> PLACE_PREPOSITIONS = WordForms.setOf("at in on inside within");
  private static final Set<String> ACTORS =
      WordForms.setOf("member part charge responsible maintenance");
  private static final Set<String> NOUNS_OR_VERBS = WordForms.setOf("lead head");
  private static final Map<String, Sense> SENSES = senses();

  private static Map<String, Sense> senses() {
    Map<String, Sense> senses = new HashMap<>();
    for (Sense sense : Sense.values()) {
      WordForms.setOf(sense.words).forEach(word -> senses.put(WordForms.stem(word), sense));
    }
    return senses;
  }

  static Relation ofPredicate(String predicate) {
    List<String> words = Names.words(predicate);
    // As in "is a town in".
    boolean defining =
        words.size() > 3
            && words.get(1).matches("an?")
            && words.get(words.size() - 1).matches("in|at");
    return defining ? new Relation(Sense.PLACE.name(), "", false) : of(words, true);
  }

  /** {@code label} is true for the words of a fact, in which a bare "lead" is a noun. */
  static Relation of(List<String> words, boolean label) {
    List<String> content = contentOf(words);
    String preposition =
        words.stream()
            .filter(PREPOSITIONS::contains)
            .reduce((first, last) -> last)
            .orElse(words.contains("where") ? "at" : "");
    boolean locative = PLACE_PREPOSITIONS.contains(preposition);
    if (content.isEmpty()) {
      return new Relation(locative ? Sense.PLACE.name() : "", "", false);
    }
    String head = WordForms.singular(content.get(content.size() - 1));
    boolean actor =
        head.endsWith("er")
            || head.endsWith("or")
            || ACTORS.contains(head)
            || (NOUNS_OR_VERBS.contains(head)
                && (preposition.equals("of") || (label && content.contains(head))));
    boolean turned =
        preposition.equals("by")
            || preposition.equals("of")
            || (actor && preposition.equals("for"));
    Optional<Sense> sense = senseOf(content, preposition, actor);
    String stems = content.stream().map(WordForms::stem).collect(Collectors.joining(" "));
    return new Relation(
        sense.map(Sense::name).orElse(stems),
        sense.isPresent() || turned ? "" : locative ? "at" : preposition,
        actor != turned);
  }

  static List<String> contentOf(List<String> words) {
    return words.stream()
        .filter(word -> !FILLERS.contains(word) && !PREPOSITIONS.contains(word))
        .toList();
  }

  private static Optional<Sense> senseOf(List<String> content, String preposition, boolean actor) {
    List<Optional<Sense>> senses =
        content.stream()
            .map(word -> Optional.ofNullable(SENSES.get(WordForms.stem(word))))
            .toList();
    Optional<Sense> head = senses.get(senses.size() - 1);
    // "Plant manager" is a manager, but "deputy manager" and "former site" are something else.
    if (head.isEmpty() || senses.contains(Optional.<Sense>empty())) {
      return Optional.empty();
    }
    boolean locative = PLACE_PREPOSITIONS.contains(preposition);
    if (locative && content.get(0).matches("runs?|running|used")) {
      return Optional.of(Sense.PLACE);
    }
    boolean fits =
        switch (head.get()) {
          case PLACE -> !actor && (locative || preposition.isEmpty() || preposition.equals("of"));
          case MEMBER, WORK, DEPEND -> !preposition.equals("with") && !preposition.equals("from");
          default ->
              actor
                  || preposition.isEmpty()
                  || preposition.equals("by")
                  || preposition.equals("of");
        };
    return fits ? head : Optional.empty();
  }

  /**
   * Whether it names a place or a group, as the word beside a name often does: "the Tartu plant".
   */
  static boolean isPlaceOrGroup(String word) {
    Sense sense = SENSES.get(WordForms.stem(word));
    return (sense == Sense.PLACE || sense == Sense.MEMBER)
        && !word.endsWith("ed")
        && !word.endsWith("s");
  }

  /** Whether it says no more than that one thing is in another, or that the other has it. */
  boolean isContainment() {
    return meaning.isEmpty() || meaning.equals(Sense.PLACE.name());
  }

  /** Whether a fact with the other relation answers a question with this one, direction aside. */
  boolean isMetBy(Relation stated) {
    if (meaning.isEmpty()) {
      return stated.meaning.equals(Sense.PLACE.name())
          || stated.meaning.equals(Sense.MEMBER.name());
    }
    return meaning.equals(stated.meaning)
        && (preposition.isEmpty()
            || stated.preposition.isEmpty()
            || preposition.equals(stated.preposition));
  }
}
