package dev.hopline.http;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TenantsTest {
  private final Client admin = TestServer.shared().admin();

  @Test
  void puttingATenantCreatesItOnceAndThenChangesOnlyTheSettingsNamed() {
    Client tenant = admin.newTenant("minConfidence", 0.6);
    JsonNode settings =
        tenant.put("", json("settings", json("twoPass", true))).ok().path("settings");
    assertThat(settings.path("minConfidence").asDouble()).isEqualTo(0.6);
    assertThat(settings.path("twoPass").asBoolean()).isTrue();
    JsonNode reset = tenant.put("", "{\"settings\": {\"minConfidence\": null}}").ok();
    assertThat(reset.at("/settings/minConfidence").asDouble()).isEqualTo(0.3);
    tenant.put("", "").expect(200);
  }

  @Test
  void badIdsAndSettingsAreRefusedAndCreateNothing() {
    assertThat(admin.in("Acme").put("", "").problem(400)).contains("lower-case");
    Client tenant = admin.in("never-made");
    assertThat(tenant.put("", json("settings", json("colour", 1))).problem(400))
        .contains("settings.colour");
    assertThat(tenant.put("", json("settings", json("minConfidence", 2))).problem(400))
        .contains("settings.minConfidence");
    tenant.get("").problem(404);
  }

  @Test
  void tenantsAreListedPageByPage() {
    List<String> made = List.of(admin.newTenant().tenant(), admin.newTenant().tenant());
    List<String> listed = new ArrayList<>();
    String cursor = "";
    do {
      JsonNode page = admin.get("/v1/tenants?limit=2&cursor=" + cursor).ok();
      listed.addAll(each(page.path("items"), "id"));
      cursor = page.path("nextCursor").asText();
    } while (!cursor.isEmpty());
    assertThat(listed).isSorted().doesNotHaveDuplicates().containsAll(made).contains("default");
  }

  @Test
  void aKeyIsShownOnceAndStopsWorkingWhenRevoked() {
    Client tenant = admin.newTenant();
    JsonNode made = tenant.post("keys", json("role", "read", "name", "bot")).expect(201).json();
    Client holder = tenant.withKey(made.path("key").asText());
    holder.get("").expect(200);
    assertThat(tenant.get("keys").body()).contains("bot").doesNotContain(holder.key());
    tenant.delete("keys/" + made.path("id").asText()).expect(204);
    holder.get("").problem(401);
  }

  @Test
  void aTenantMadeAgainInheritsNothing() {
    Client tenant = admin.newTenant();
    Client oldKey = tenant.withNewKey("write");
    String job = tenant.ingest(Samples.library()).path("id").asText();
    assertThat(tenant.found("Lisbon")).isNotEmpty();
    tenant.delete("/v1/tenants/" + tenant.tenant() + "/").problem(400);
    tenant.delete("").expect(204);
    tenant.put("", "").expect(201);
    oldKey.get("").problem(401);
    tenant.get("jobs/" + job).problem(404);
    tenant.ingest(doc("new.md", "Nothing of the old."));
    assertThat(tenant.found("Lisbon")).containsExactly("new.md");
  }

  @Test
  void twoTenantsWithTheSameIdsStayApart() {
    Client first = admin.newTenant();
    Client second = admin.newTenant();
    first.ingest(doc("plan.md", "Project Kestrel is led by Ada Quill."));
    second.ingest(doc("plan.md", "Project Kestrel is led by Bo Finch."));
    for (String route : List.of("search", "context", "query")) {
      assertThat(first.post(route, json("query", "Who leads Project Kestrel?")).body())
          .contains("Ada Quill")
          .doesNotContain("Finch");
    }
    for (String route :
        List.of(
            "documents/plan.md?include=chunks",
            "graph/entities",
            "graph/facts",
            "graph/stats",
            "graph/export",
            "graph/communities",
            "graph/neighbors?entity=Project+Kestrel",
            "graph/path?from=Project+Kestrel&to=Ada+Quill")) {
      second.get(route);
      assertThat(first.get(route).body()).as(route).contains("Ada Quill").doesNotContain("Finch");
    }
    JsonNode message = json("role", "user", "content", "Who leads Project Kestrel?");
    JsonNode tool = json("name", "ask", "arguments", json("query", "Who leads Project Kestrel?"));
    for (Reply reply :
        List.of(
            first.post(
                "/v1/chat/completions",
                json("model", first.tenant(), "messages", List.of(message))),
            first.post(
                "mcp", json("jsonrpc", "2.0", "id", 1, "method", "tools/call", "params", tool)))) {
      assertThat(reply.body()).contains("Ada Quill").doesNotContain("Finch");
    }
    assertThat(first.get("changes").ok().path("items")).hasSize(1);
    first.delete("documents?prefix=p").expect(200);
    assertThat(second.get("documents/plan.md").body()).contains("Bo Finch");
  }

  @Test
  void eightTenantsIngestingAtOnceEachGetTheGraphTheyGetAlone() {
    Client alone = admin.newTenant();
    alone.ingest(Samples.library());
    Map<Client, String> jobs = new HashMap<>();
    Stream.generate(admin::newTenant).limit(8).toList().stream()
        .forEach(tenant -> jobs.put(tenant, tenant.submit(Samples.library())));
    JsonNode expected = ((ObjectNode) alone.search(Samples.TWO_HOP_QUESTION)).without("tookMs");
    jobs.forEach(
        (tenant, job) -> {
          tenant.awaitJob(job);
          assertThat(tenant.counts()).isEqualTo(alone.counts());
          JsonNode found = ((ObjectNode) tenant.search(Samples.TWO_HOP_QUESTION)).without("tookMs");
          assertThat(found).isEqualTo(expected);
        });
  }
}
