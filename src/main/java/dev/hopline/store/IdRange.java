package dev.hopline.store;

import dev.hopline.core.Limits;
import dev.hopline.core.Texts;
import java.util.Map;

/**
 * The document ids from {@code from} up to but not including {@code to}, in code point order. A
 * range makes a prefix literal and case-sensitive on both databases, which LIKE would not.
 */
record IdRange(String from, String to) {
  private static final int HEAD_CHARS = 400;

  /** Sorts after every valid id, because it is longer than any. */
  private static final String END =
      Character.toString(Character.MAX_CODE_POINT).repeat(Limits.DOCUMENT_ID_CHARS + 1);

  static IdRange startingWith(String prefix) {
    return new IdRange(prefix, prefix + END);
  }

  /** A space sorts before every other character that an id may hold. */
  static IdRange only(String id) {
    return new IdRange(id, id + " ");
  }

  /** The part of an id that is indexed. */
  static String head(String id) {
    return Texts.head(id, HEAD_CHARS);
  }

  /** A condition on the documents table, aliased {@code d}, for {@link #bindings}. */
  static final String OF_DOCUMENTS =
      "d.id_head >= :fromHead and d.id_head <= :toHead and d.id >= :from and d.id < :to";

  Map<String, String> bindings() {
    return Map.of("from", from, "to", to, "fromHead", head(from), "toHead", head(to));
  }
}
