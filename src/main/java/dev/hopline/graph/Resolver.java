package dev.hopline.graph;

import dev.hopline.core.Internal;
import dev.hopline.index.NameRelation;
import dev.hopline.index.Postings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Entity resolution: decides which names are one entity, from the tenant's merge rules and the
 * chunks in scope. It resolves names on demand and caches the results. For one thread and one
 * snapshot.
 */
@Internal
public final class Resolver {
  private static final int REMEMBERED = 100_000;
  private static final int MAX_STEPS = 4;
  private static final int MAX_ALIASES = 50;
  private static final int MAX_TYPES = 8;
  private static final int MAX_CHUNKS_COUNTED = 200;

  /** A short form is rarely much more common than the full name; an ordinary word is. */
  private static final int MAX_SHORT_PER_FULL = 3;

  private static final Pattern INITIALS = Pattern.compile("[a-z](?: [a-z])++");

  private static final Pattern MAY_BE_INITIALS = Pattern.compile("[a-z]{2,}+");

  /** With one of these, a name is something other than its last word: "East Germany". */
  private static final Set<String> QUALIFIERS =
      Set.of(
          "north",
          "south",
          "east",
          "west",
          "northern",
          "southern",
          "eastern",
          "western",
          "central",
          "upper",
          "lower",
          "new",
          "old",
          "great",
          "greater",
          "little",
          "saint",
          "st",
          "san",
          "fort",
          "port",
          "lake",
          "mount",
          "non",
          "anti",
          "of",
          "de",
          "del",
          "di",
          "du",
          "upon");

  private final Postings postings;
  private final Resolution resolution;
  private final Map<String, String> meanings = recent();
  private final Map<String, List<String>> groups = recent();
  private final Map<String, List<String>> types = recent();

  public Resolver(Postings postings, Resolution resolution) {
    this.postings = postings;
    this.resolution = resolution;
  }

  /** The key under which the entity of this name is known. */
  public String canonical(String key) {
    String meant = meant(key);
    // A name that namesOf does not list, such as an alias past the limit, stays a separate entity.
    return meant.equals(key) || namesOf(meant).contains(key) ? meant : key;
  }

  private String meant(String key) {
    return meanings.computeIfAbsent(key, this::resolve);
  }

  /** Every key whose {@link #canonical} is this one, itself first. */
  public List<String> namesOf(String canonicalKey) {
    return groups.computeIfAbsent(canonicalKey, this::gather);
  }

  private List<String> gather(String canonicalKey) {
    List<String> names = new ArrayList<>(List.of(canonicalKey));
    for (int i = 0; i < names.size(); i++) {
      for (String other : mayStandFor(names.get(i))) {
        if (!names.contains(other) && meant(other).equals(canonicalKey)) {
          names.add(other);
        }
      }
    }
    return names;
  }

  private List<String> mayStandFor(String key) {
    List<String> others = new ArrayList<>(resolution.mergedFrom().getOrDefault(key, List.of()));
    if (resolution.automatic()) {
      others.addAll(postings.related(NameRelation.HAS_ALIAS, key, MAX_ALIASES));
      if (key.contains(" ")) {
        others.add(key.substring(key.lastIndexOf(' ') + 1));
      } else {
        if (postings.mayStartName(key)) {
          addIfMentioned(key + " " + key, others);
        }
        if (MAY_BE_INITIALS.matcher(key).matches()) {
          addIfMentioned(String.join(" ", key.split("", -1)).strip(), others);
        }
      }
    }
    return others;
  }

  private void addIfMentioned(String key, List<String> keys) {
    if (isMentioned(key)) {
      keys.add(key);
    }
  }

  /**
   * Whether its entity has no other key. For most keys it caches nothing, which suits a pass over
   * all of them.
   */
  boolean isOnlyName(String key) {
    if (step(key).isEmpty()
        && mayStandFor(key).stream().noneMatch(other -> meant(other).equals(key))) {
      return true;
    }
    return namesOf(canonical(key)).size() == 1;
  }

  private String resolve(String key) {
    String end = follow(key);
    for (String partner : resolution.apart().getOrDefault(key, Set.of())) {
      if (follow(partner).equals(end)) {
        return resolution.mergedInto().getOrDefault(key, key);
      }
    }
    return end;
  }

  private String follow(String key) {
    List<String> path = new ArrayList<>(List.of(key));
    Optional<String> next = step(key);
    while (next.isPresent() && path.size() <= MAX_STEPS) {
      if (path.contains(next.get())) {
        // Names whose aliases form a cycle all resolve to the longest of them.
        return Collections.max(
            path.subList(path.indexOf(next.get()), path.size()),
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
      }
      path.add(next.get());
      next = step(next.get());
    }
    return path.get(path.size() - 1);
  }

  private Optional<String> step(String key) {
    String merged = resolution.mergedInto().get(key);
    // A name that the user chose stays the entity's name.
    if (merged != null || resolution.mergedFrom().containsKey(key) || !resolution.automatic()) {
      return Optional.ofNullable(merged);
    }
    List<String> aliasOf = postings.related(NameRelation.ALIAS_OF, key, 2);
    Optional<String> meant =
        aliasOf.isEmpty() ? fullName(key).or(() -> singleWord(key)) : only(aliasOf);
    return meant.filter(other -> typesAgree(key, other));
  }

  /**
   * The single word behind initials such as "U.S." or a doubled label such as "Acme Acme", if that
   * word is mentioned too.
   */
  private Optional<String> singleWord(String key) {
    int space = key.indexOf(' ');
    if (space < 0) {
      return Optional.empty();
    }
    String first = key.substring(0, space);
    if (key.equals(first + " " + first) && !postings.isSubject(key)) {
      return Optional.of(first).filter(this::isMentioned);
    }
    return INITIALS.matcher(key).matches()
        ? Optional.of(key.replace(" ", "")).filter(this::isMentioned)
        : Optional.empty();
  }

  /** The one name that a word is short for, if it can mean nothing else. */
  private Optional<String> fullName(String word) {
    if (word.contains(" ")) {
      return Optional.empty();
    }
    return only(postings.related(NameRelation.ENDS, word, 2))
        .filter(full -> Arrays.stream(full.split(" ")).noneMatch(QUALIFIERS::contains))
        .filter(full -> postings.related(NameRelation.STARTS, word, 1).isEmpty())
        .filter(full -> postings.related(NameRelation.PLACE, word, 1).isEmpty())
        .filter(full -> postings.related(NameRelation.VALUE, word, 1).isEmpty())
        .filter(full -> !postings.isSubject(word))
        .filter(full -> chunksNaming(word) <= MAX_SHORT_PER_FULL * chunksNaming(full));
  }

  boolean isMostlyLowerCase(String word) {
    return postings.isMostlyLowerCase(word);
  }

  boolean isMentioned(String key) {
    return postings.mentions(key, 0).isEmpty();
  }

  private int chunksNaming(String key) {
    return postings.mentions(key, MAX_CHUNKS_COUNTED).map(List::size).orElse(MAX_CHUNKS_COUNTED);
  }

  private boolean typesAgree(String first, String second) {
    List<String> firstTypes = typesOf(first);
    List<String> secondTypes = firstTypes.isEmpty() ? List.of() : typesOf(second);
    return secondTypes.isEmpty() || secondTypes.containsAll(firstTypes);
  }

  /** The folded types that chunks in scope give this very name. */
  List<String> typesOf(String key) {
    if (!postings.mayHave(NameRelation.TYPED, key)) {
      return List.of();
    }
    return types.computeIfAbsent(key, any -> postings.related(NameRelation.TYPED, key, MAX_TYPES));
  }

  private static Optional<String> only(List<String> keys) {
    return keys.size() == 1 ? Optional.of(keys.get(0)) : Optional.empty();
  }

  /** An LRU cache, so that a pass over a whole graph does not keep an entry for every name. */
  private static <V> Map<String, V> recent() {
    return new LinkedHashMap<>(16, 0.75f, true) {
      @Override
      protected boolean removeEldestEntry(Map.Entry<String, V> eldest) {
        return size() > REMEMBERED;
      }
    };
  }
}
