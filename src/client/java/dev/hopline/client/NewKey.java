package dev.hopline.client;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A key to be created. */
public final class NewKey {
  private final Fields fields;

  private NewKey(Fields fields) {
    this.fields = fields;
  }

  /** A key that searches, asks and reads. */
  public static NewKey read() {
    return new NewKey(Fields.NONE.with("role", "read"));
  }

  /** A key that also changes documents, sources and the graph. */
  public static NewKey write() {
    return new NewKey(Fields.NONE.with("role", "write"));
  }

  /** Lets the key see only these documents. */
  public NewKey confinedTo(Scope scope) {
    return new NewKey(fields.withAll(scope.fields()));
  }

  /** Names the key in lists. */
  public NewKey name(String name) {
    return with("name", name);
  }

  /** Makes the key end at that moment. */
  public NewKey expiresAt(Instant end) {
    return with("expiresAt", end);
  }

  private NewKey with(String name, @Nullable Object value) {
    return new NewKey(fields.with(name, value));
  }

  Fields fields() {
    return fields;
  }
}
