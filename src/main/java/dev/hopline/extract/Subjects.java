package dev.hopline.extract;

import dev.hopline.core.Entity;
import dev.hopline.core.Limits;
import dev.hopline.core.Names;
import dev.hopline.core.Passage;
import dev.hopline.core.Texts;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a document is about. */
final class Subjects {
  private static final Pattern TRAILING_BRACKET = Pattern.compile("\\s*\\([^()]*\\)$");

  private Subjects() {}

  /**
   * Its title, with the fuller or shorter forms of that name; failing a title, its opening name.
   */
  static Optional<Entity> of(@Nullable String title, List<Passage> passages, NameFinder finder) {
    Optional<String> opening = openingName(passages, finder);
    if (title == null) {
      return opening.map(Entity::named);
    }
    String name = withoutBracket(title);
    Set<String> titleWords = new HashSet<>(Names.words(Names.key(name)));
    Map<String, String> aliases = new LinkedHashMap<>();
    opening
        .filter(fuller -> titleWords.size() > 1 && Names.words(fuller).containsAll(titleWords))
        .ifPresent(fuller -> aliases.put(Names.key(fuller), fuller));
    // As in "Fort Mill, South Carolina".
    String beforeComma = name.replaceFirst(", .*", "");
    if (opening.isPresent() && Names.key(opening.get()).equals(Names.key(beforeComma))) {
      aliases.put(Names.key(beforeComma), beforeComma);
    }
    aliases.remove(Names.key(name));
    return Optional.of(new Entity(name, null, List.copyOf(aliases.values()), null));
  }

  static String withoutBracket(String title) {
    String bare = TRAILING_BRACKET.matcher(title).replaceFirst("");
    return Texts.head(Texts.oneLine(bare.isBlank() ? title : bare), Limits.NAME_CHARS);
  }

  private static Optional<String> openingName(List<Passage> passages, NameFinder finder) {
    List<Sentence> sentences =
        passages.isEmpty() ? List.of() : Sentence.in(passages.get(0).prose());
    if (sentences.isEmpty()) {
      return Optional.empty();
    }
    return finder.find(sentences.get(0)).stream()
        .filter(name -> name.first() <= 1)
        .map(NameFinder.Name::text)
        .findFirst();
  }
}
