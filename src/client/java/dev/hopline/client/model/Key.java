package dev.hopline.client.model;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A key of a tenant.
 *
 * @param key the secret itself, present only in the reply that creates it
 */
public record Key(
    String id,
    @Nullable String key,
    Role role,
    @Nullable String name,
    Instant createdAt,
    Map<String, Object> filter,
    @Nullable String prefix,
    @Nullable Instant expiresAt) {
  /** What a key may do. */
  public enum Role {
    READ,
    WRITE,
    @JsonEnumDefaultValue
    UNKNOWN
  }

  /** Leaves out the secret, so that it cannot reach a log. */
  @Override
  public String toString() {
    return "Key[" + id + "]";
  }
}
