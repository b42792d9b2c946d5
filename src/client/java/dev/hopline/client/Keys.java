package dev.hopline.client;

import dev.hopline.client.model.Key;
import java.util.stream.Stream;

/** A tenant's keys, which only the admin key may manage. */
public final class Keys {
  private final Session session;
  private final String path;

  Keys(Session session, String tenantPath) {
    this.session = session;
    this.path = tenantPath + "/keys";
  }

  /** Creates a key. Only this reply holds its secret. */
  public Key create(NewKey key) {
    return session.send(Request.of("POST", path).json(key.fields()), Key.class);
  }

  /** The keys, without their secrets. */
  public Stream<Key> list() {
    return session.list(Request.get(path), Key.class);
  }

  /** Ends a key, and the tokens that it made. */
  public void revoke(String id) {
    session.send(Request.of("DELETE", path + Request.segment(id)));
  }
}
