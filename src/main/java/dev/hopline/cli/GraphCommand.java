package dev.hopline.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.JobProgress;
import dev.hopline.cli.support.ScopeOptions;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.HoplineException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "graph", description = "Query, correct, export or import the graph.")
final class GraphCommand {
  /** The options of every subcommand that reads. */
  static final class ScopedPath {
    @Mixin private ScopeOptions scope;

    /** The route's path with these options and the given names and values, less those unset. */
    String path(String route, @Nullable Object... namesAndValues) {
      List<@Nullable Object> all = Arrays.asList(namesAndValues);
      StringJoiner query = new StringJoiner("&", "/graph/" + route + "?", scope.parameters());
      for (int i = 0; i < all.size(); i += 2) {
        if (all.get(i + 1) != null) {
          query.add(all.get(i) + "=" + TenantApi.encode(String.valueOf(all.get(i + 1))));
        }
      }
      return query.toString();
    }
  }

  @Command(description = "Count entities and facts, and show the most connected.")
  void stats(@Mixin ClientOptions client, @Mixin ScopedPath scope) {
    JsonNode stats = client.connect().get(scope.path("stats"));
    client.print(
        stats,
        printer -> {
          printer.line(stats.path("entities") + " entities, " + stats.path("facts") + " facts\n");
          printer.table(stats.path("mostConnected"), "No facts.", "name", "type", "degree");
        });
  }

  @Command(description = "List entities, most mentioned first.")
  void entities(
      @Mixin ClientOptions client,
      @Mixin ScopedPath scope,
      @Parameters(arity = "0..1", paramLabel = "TEXT", description = "Part of a name.")
          @Nullable String text,
      @Option(names = "--type", paramLabel = "TYPE", description = "Only this type.")
          @Nullable String type,
      @Option(names = "--limit", paramLabel = "N", defaultValue = "30", description = "How many.")
          int limit) {
    JsonNode page =
        client.connect().get(scope.path("entities", "q", text, "type", type, "limit", limit));
    client.print(
        page,
        printer ->
            printer.table(
                page.path("items"), "No entities.", "name", "type", "mentions", "aliases"));
  }

  @Command(description = "List the facts that match; a part left out matches anything.")
  void facts(
      @Mixin ClientOptions client,
      @Mixin ScopedPath scope,
      @Option(names = "--subject", paramLabel = "NAME") @Nullable String subject,
      @Option(names = "--predicate", paramLabel = "WORDS") @Nullable String predicate,
      @Option(names = "--object", paramLabel = "NAME") @Nullable String object,
      @Option(names = "--limit", paramLabel = "N", defaultValue = "100", description = "How many.")
          int limit) {
    String path =
        scope.path(
            "facts", "subject", subject, "predicate", predicate, "object", object, "limit", limit);
    JsonNode page = client.connect().get(path);
    printFacts(client, page, page.path("items"), page.has("nextCursor"), "No facts.");
  }

  @Command(description = "Show the facts around an entity, and what is named with it.")
  void neighbors(
      @Mixin ClientOptions client,
      @Mixin ScopedPath scope,
      @Parameters(paramLabel = "ENTITY") String entity,
      @Option(names = "--depth", paramLabel = "N", description = "Default 1.")
          @Nullable Integer depth,
      @Option(names = "--direction", paramLabel = "WAY", description = "out, in or both (default).")
          @Nullable String direction) {
    JsonNode reply =
        client
            .connect()
            .get(scope.path("neighbors", "entity", entity, "depth", depth, "direction", direction));
    printFacts(
        client, reply, reply.path("facts"), reply.path("truncated").asBoolean(), "No facts.");
  }

  @Command(description = "List the passages that name an entity, its own page first.")
  void mentions(
      @Mixin ClientOptions client,
      @Mixin ScopedPath scope,
      @Parameters(paramLabel = "ENTITY") String entity,
      @Option(names = "--limit", paramLabel = "N", defaultValue = "20", description = "How many.")
          int limit) {
    JsonNode page = client.connect().get(scope.path("mentions", "entity", entity, "limit", limit));
    client.print(
        page,
        printer -> {
          printer.table(page.path("items"), "No passage names it.", "documentId", "quote");
          if (page.has("nextCursor")) {
            printer.line("Stopped at the limit; there is more.");
          }
        });
  }

  @Command(description = "Show a shortest path between two entities.")
  void path(
      @Mixin ClientOptions client,
      @Mixin ScopedPath scope,
      @Parameters(paramLabel = "FROM") String from,
      @Parameters(paramLabel = "TO") String to,
      @Option(names = "--max-depth", paramLabel = "N", description = "Default 5.")
          @Nullable Integer maxDepth,
      @Option(names = "--directed", description = "Follow facts only forwards.") boolean directed) {
    JsonNode reply =
        client
            .connect()
            .get(
                scope.path(
                    "path", "from", from, "to", to, "maxDepth", maxDepth, "directed", directed));
    String none = reply.path("found").asBoolean() ? "They are the same entity." : "No path.";
    printFacts(client, reply, reply.path("facts"), reply.path("truncated").asBoolean(), none);
  }

  private static void printFacts(
      ClientOptions client, JsonNode reply, JsonNode facts, boolean cut, String none) {
    client.print(
        reply,
        printer -> {
          printer.facts(facts);
          if (cut || facts.isEmpty()) {
            printer.line(cut ? "Stopped at the limit; there is more." : none);
          }
          if (!reply.path("related").isEmpty()) {
            printer.line("\nNamed in the same passages:");
            printer.table(reply.path("related"), "", "name", "type", "documents");
          }
        });
  }

  @Command(description = "List the largest communities.")
  void communities(
      @Mixin ClientOptions client,
      @Mixin ScopedPath scope,
      @Option(names = "--limit", paramLabel = "N", defaultValue = "20", description = "How many.")
          int limit) {
    JsonNode page = client.connect().get(scope.path("communities", "limit", limit));
    client.print(
        page, printer -> printer.table(page.path("items"), "None.", "id", "size", "entities"));
  }

  @Command(description = "Write the graph to standard output.")
  void export(
      @Mixin ClientOptions client,
      @Mixin ScopedPath scope,
      @Option(
              names = "--format",
              paramLabel = "FORMAT",
              description = "json (default), graphml or cypher.")
          @Nullable String format) {
    client.connect().download(scope.path("export", "format", format), client.out());
    client.out().flush();
  }

  @Command(name = "import", description = "Merge in an exported JSON graph, as one document.")
  int importGraph(
      @Mixin ClientOptions client,
      @Parameters(paramLabel = "FILE") Path file,
      @Option(
              names = "--id",
              paramLabel = "ID",
              description = "The document's id (default the file's name).")
          @Nullable String id) {
    byte[] body;
    try {
      body = Files.readAllBytes(file);
    } catch (IOException e) {
      throw HoplineException.notFound("Cannot read " + file + ".");
    }
    TenantApi api = client.connect();
    String documentId = requireNonNullElse(id, String.valueOf(file.getFileName()));
    String path = api.tenantPath() + "/graph/import?documentId=" + TenantApi.encode(documentId);
    return new JobProgress(api, client).follow(api.sendBytes("POST", path, body));
  }

  @Command(description = "Treat some names as another.")
  void merge(
      @Mixin ClientOptions client,
      @Option(names = "--into", paramLabel = "NAME", required = true) String into,
      @Parameters(arity = "1..*", paramLabel = "NAME") List<String> names) {
    addRule(
        client,
        TenantApi.object().put("into", into).set("names", TenantApi.JSON.valueToTree(names)));
  }

  @Command(name = "keep-apart", description = "Never treat these names as one entity.")
  void keepApart(
      @Mixin ClientOptions client,
      @Parameters(arity = "2..*", paramLabel = "NAME") List<String> names) {
    addRule(client, TenantApi.object().set("keepApart", TenantApi.JSON.valueToTree(names)));
  }

  private static void addRule(ClientOptions client, JsonNode body) {
    JsonNode rule = client.connect().post("/graph/merges", body);
    client.print(
        rule,
        printer -> {
          printer.warnings(rule);
          printer.line("Undo with: hopline graph undo " + rule.path("id").asText());
        });
  }

  @Command(description = "List the merge and keep-apart rules.")
  void merges(@Mixin ClientOptions client) {
    TenantApi api = client.connect();
    client.printItems(
        api.all(api.tenantPath() + "/graph/merges"),
        "No rules.",
        "id",
        "into",
        "names",
        "keepApart");
  }

  @Command(description = "Delete a rule.")
  void undo(@Mixin ClientOptions client, @Parameters(paramLabel = "RULE") String id) {
    client.connect().delete("/graph/merges/" + TenantApi.encode(id));
    client.print(TenantApi.object().put("deleted", id), printer -> printer.line("Undone."));
  }
}
