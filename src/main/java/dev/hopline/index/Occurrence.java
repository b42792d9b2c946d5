package dev.hopline.index;

import dev.hopline.core.Internal;
import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chunk's mention of an entity, as the postings hold it.
 *
 * @param lines the sentences that name it, as a bit set of {@link TextLayout} lines
 * @param type a short hash of the entity's type; 0 if it has none here
 */
@Internal
public record Occurrence(int slot, Mention.Role role, int lines, int type) {
  private static final int TYPE_BITS = 10;
  private static final int ROLE_BITS = 2;
  private static final List<Mention.Role> ROLES = List.of(Mention.Role.values());

  /** Whether the two could be the same thing, as far as their types tell. */
  public static boolean typesAgree(int first, int second) {
    return first == 0 || second == 0 || first == second;
  }

  public static int hashOfType(@Nullable String type) {
    return type == null ? 0 : 1 + Math.floorMod(Names.key(type).hashCode(), (1 << TYPE_BITS) - 1);
  }

  /** Packs all but the slot into a term's position. */
  static int position(IndexedChunk.Named named) {
    int withRole = (named.type() << ROLE_BITS) | ROLES.indexOf(named.role());
    return (withRole << TextLayout.LINE_BITS) | named.lines();
  }

  static Occurrence at(int slot, int position) {
    int withRole = position >>> TextLayout.LINE_BITS;
    return new Occurrence(
        slot,
        ROLES.get(withRole & ((1 << ROLE_BITS) - 1)),
        position & ((1 << TextLayout.LINE_BITS) - 1),
        withRole >>> ROLE_BITS);
  }
}
