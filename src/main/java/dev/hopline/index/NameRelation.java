package dev.hopline.index;

import dev.hopline.core.Fact;
import dev.hopline.core.Internal;
import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * The relations between names that the index records for entity resolution. Each pair is a term of
 * the chunk that states it, so it is deleted and scoped with that chunk.
 */
@Internal
public enum NameRelation {
  /** From an alias to the name it was given for. */
  ALIAS_OF,
  /** From a name to its aliases. */
  HAS_ALIAS,
  /** From a word to the short names of several words that end with it. */
  ENDS,
  /** From a word to those that start with it. */
  STARTS,
  /** From a name to the types that it was given. */
  TYPED,
  /** From a one-word name to itself, if it is used as a place's: "in Lisbon". */
  PLACE,
  /** From a plain word to itself, if it is a fact's value: "kind: plant". */
  VALUE;

  private static final int LONGEST_PERSONAL_NAME = 3;

  String prefix(String key) {
    return name() + " " + key + "\t";
  }

  /** The term for a fact's object, if that is one word that names nothing: "idle", "Yes" or "B". */
  static List<String> termsOf(Fact fact, List<Mention> ofItsChunk) {
    String key = Names.key(fact.object());
    boolean plain =
        key.equals(fact.object())
            || key.length() == 1
            || ofItsChunk.stream().noneMatch(mention -> mention.key().equals(key));
    return plain && !key.contains(" ") ? List.of(VALUE.prefix(key) + key) : List.of();
  }

  /** The terms for all that a mention says. */
  static List<String> termsOf(Mention mention, TextLayout text) {
    List<String> terms = new ArrayList<>();
    String key = mention.key();
    for (String alias : mention.entity().aliases()) {
      String aliasKey = Names.key(alias);
      if (!aliasKey.isEmpty() && !aliasKey.equals(key)) {
        terms.add(ALIAS_OF.prefix(aliasKey) + key);
        terms.add(HAS_ALIAS.prefix(key) + aliasKey);
      }
    }
    if (mention.entity().type() != null) {
      terms.add(TYPED.prefix(key) + Names.key(mention.entity().type()));
    }
    List<String> words = List.of(key.split(" ", -1));
    boolean name = mention.role() == Mention.Role.SUBJECT || mention.role() == Mention.Role.NAMED;
    // An identifier such as "client.send" is no name with a short form.
    boolean spaced = mention.entity().name().contains(" ");
    if (name && spaced && words.size() > 1 && words.size() <= LONGEST_PERSONAL_NAME) {
      terms.add(STARTS.prefix(words.get(0)) + key);
      terms.add(ENDS.prefix(words.get(words.size() - 1)) + key);
    }
    if (words.size() == 1 && text.sentencesWith("in " + key) != 0) {
      terms.add(PLACE.prefix(key) + key);
    }
    return terms;
  }
}
