package dev.hopline.client;

import dev.hopline.client.model.Job;
import dev.hopline.client.model.Tenant;
import java.util.stream.Stream;

/** The management of tenants, which needs the admin key. */
public final class Tenants {
  private final Session session;

  Tenants(Session session) {
    this.session = session;
  }

  static String pathOf(String id) {
    return "/v1/tenants" + Request.segment(id);
  }

  /** Creates the tenant unless it exists, and returns its client. */
  public TenantClient create(String id) {
    put(id, SettingsChange.NONE);
    return new TenantClient(session, id);
  }

  /** Creates the tenant with these settings, or changes them. */
  public Tenant put(String id, SettingsChange settings) {
    Fields body = Fields.NONE.with("settings", settings.fields());
    return session.send(Request.of("PUT", pathOf(id)).json(body), Tenant.class);
  }

  /** All tenants, in the order of their ids. */
  public Stream<Tenant> list() {
    return session.list(Request.get("/v1/tenants"), Tenant.class);
  }

  /** Erases the tenant with all its documents and keys. */
  public void delete(String id) {
    session.send(Request.of("DELETE", pathOf(id)));
  }

  /** Starts to chunk and extract again, or to change to the server's embedder. It does not wait. */
  public Job reindex(String id) {
    return session.send(Request.of("POST", pathOf(id) + "/reindex"), Job.class);
  }
}
