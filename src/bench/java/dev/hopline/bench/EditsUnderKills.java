package dev.hopline.bench;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The part of {@link Faults} that patches and moves all documents of a tenant. Each patch changes a
 * key of their front matter, so the graph has to catch up in the background.
 */
final class EditsUnderKills {
  private static final String TENANT = "edits";
  private static final int DOCUMENTS = 100;
  private static final String FILTER = Client.encode(json("kind", "service").toString());

  /** Each set has more than one value only if the server died before it answered. */
  private final Set<String> allowedOwners = new HashSet<>(Set.of("Team K0"));

  private final Set<String> allowedPrefixes = new HashSet<>(Set.of("v0/"));

  void create(Client admin) {
    Client tenant = admin.in(TENANT);
    tenant.put("", "").expect(201);
    tenant.ingest(IntStream.range(0, DOCUMENTS).mapToObj(EditsUnderKills::service).toList());
  }

  private static JsonNode service(int number) {
    String text = "---\nowner: Team K0\n---\n# Service S" + number + "\n\nIt runs.";
    return doc("v0/" + number, text, "metadata", json("kind", "service"));
  }

  void patch(Client admin, int version) {
    String owner = "Team K" + version;
    allowedOwners.add(owner);
    admin
        .in(TENANT)
        .patch("documents?filter=" + FILTER, json("metadata", json("owner", owner)))
        .expect(202);
    allowedOwners.retainAll(Set.of(owner));
  }

  void move(Client admin, int version) {
    Client tenant = admin.in(TENANT);
    String from = currentPrefix(tenant);
    String to = "v" + version + "/";
    allowedPrefixes.add(to);
    assertThat(tenant.post("moves", json("from", from, "to", to, "prefix", true)).status())
        .isIn(200, 202);
    allowedPrefixes.retainAll(Set.of(to));
  }

  /** Also checks that a move was all or nothing. */
  private String currentPrefix(Client tenant) {
    List<String> ids = tenant.documentIds();
    String prefix = ids.get(0).substring(0, ids.get(0).indexOf('/') + 1);
    assertThat(prefix).isIn(allowedPrefixes);
    assertThat(ids).hasSize(DOCUMENTS).allMatch(id -> id.startsWith(prefix));
    return prefix;
  }

  /** Call it when the queue is empty. */
  void check(Client admin) {
    Client tenant = admin.in(TENANT);
    String prefix = currentPrefix(tenant);
    List<String> owners = tenant.get("documents?limit=1000").ok().findValuesAsText("owner");
    assertThat(owners).hasSize(DOCUMENTS).containsOnly(owners.get(0)).isSubsetOf(allowedOwners);
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () -> {
              JsonNode facts = tenant.get("graph/facts?limit=1000").ok().path("items");
              assertThat(Client.each(facts, "object")).isEqualTo(owners);
            });
    assertThat(tenant.found("runs", "mode", "keyword", "topK", DOCUMENTS))
        .isNotEmpty()
        .allMatch(id -> id.startsWith(prefix));
  }
}
