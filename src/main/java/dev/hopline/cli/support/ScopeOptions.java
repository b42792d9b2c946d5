package dev.hopline.cli.support;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Internal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose documents by their ids and metadata. */
@Internal
public final class ScopeOptions {
  @Option(names = "--prefix", description = "Only documents whose ids start with this.")
  private @Nullable String prefix;

  @Option(
      names = "--filter",
      paramLabel = "JSON",
      description = "Only documents whose metadata matches.")
  private @Nullable String filter;

  public boolean isGiven() {
    return prefix != null || filter != null;
  }

  /** The given options as query parameters, each after an ampersand. */
  public String parameters() {
    return (prefix == null ? "" : "&prefix=" + TenantApi.encode(prefix))
        + (filter == null
            ? ""
            : "&filter=" + TenantApi.encode(ClientOptions.jsonFlag("--filter", filter).toString()));
  }

  public ObjectNode body() {
    ObjectNode body = TenantApi.object().put("prefix", prefix);
    return filter == null ? body : body.set("filter", ClientOptions.jsonFlag("--filter", filter));
  }
}
