package dev.hopline.core;

/**
 * One chunk's mention of an entity.
 *
 * @param key the normalised name; mentions with equal keys are grouped
 */
@Internal
public record Mention(String key, Entity entity, Role role, Origin origin) {
  /** How much the chunk has to do with the entity, most first. */
  public enum Role {
    /** The chunk's document is about it. */
    SUBJECT,
    /** The chunk names it. */
    NAMED,
    /** It is the chunk's heading. Retrieval follows it, but it is not shown as an entity. */
    SECTION,
    /** It is a piece of a longer name, or a doubtful one. Not shown either. */
    PART
  }

  public static Mention of(Entity entity, Role role, Origin origin) {
    return new Mention(Names.key(entity.name()), entity, role, origin);
  }
}
