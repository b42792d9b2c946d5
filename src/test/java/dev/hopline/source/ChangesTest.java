package dev.hopline.source;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangesTest {
  private static JsonNode changes(Client tenant, String query) {
    return tenant.get("changes?" + query).ok().path("items");
  }

  @Test
  void uploadsAndDeletesAreListedButNotRepeatsOrAReindex() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(doc("a", "# Plans\n\n## Team\n\nIt costs 20 euros."), doc("b", "Other."));
    tenant.ingest(doc("a", "# Plans\n\n## Team\n\nIt costs 25 euros."), doc("b", "Other."));
    tenant.post("reindex?wait=true", "").ok();
    tenant.delete("documents/b").ok();

    JsonNode all = changes(tenant, "since=2020-01-01");
    assertThat(each(all, "kind")).containsExactly("added", "added", "changed", "deleted");
    assertThat(each(all, "diff"))
        .containsExactly("", "", "@@ Team\n- It costs 20 euros.\n+ It costs 25 euros.", "");
    assertThat(tenant.get("documents/a").ok().path("metadata")).isEmpty();

    String edited = all.at("/2/at").asText();
    assertThat(each(changes(tenant, "since=" + edited), "kind"))
        .containsExactly("changed", "deleted");
    assertThat(changes(tenant, "until=" + edited + "&prefix=b")).containsExactly(all.get(1));
    assertThat(changes(tenant, "kind=added&order=newest")).containsExactly(all.get(1), all.get(0));
    String cursor = tenant.get("changes?limit=3").ok().path("nextCursor").asText();
    assertThat(changes(tenant, "cursor=" + cursor)).containsExactly(all.get(3));
    assertThat(changes(tenant.newTenant(), "")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"since=yesterday", "since=2026-02-30", "kind=moved", "order=up", "summarize=true"})
  void aParameterThatCannotBeMetIsNamed(String query) {
    assertThat(TestServer.newTenant().get("changes?" + query).problem(400))
        .contains(query.substring(0, query.indexOf('=')));
  }

  @Test
  void aSummaryIsPaidForOnceAndErasedWithItsDocument(@TempDir Path data) {
    try (FakeOpenAi model = new FakeOpenAi();
        TestServer server = new TestServer(data, model.settings("HOPLINE_CHAT_MODEL", "test"))) {
      model.answer = request -> FakeOpenAi.says("The price rose.");
      Client tenant = server.admin().newTenant("extraction", false);
      tenant.ingest(doc("a", "It costs 20 euros."));
      tenant.ingest(doc("a", "It costs 25 euros."));
      assertThat(each(changes(tenant, ""), "summary")).containsOnly("");

      changes(tenant, "summarize=true");
      assertThat(each(changes(tenant, "summarize=true"), "summary"))
          .containsExactly("", "The price rose.");
      assertThat(model.chatRequests).hasSize(1);
      assertThat(FakeOpenAi.prompt(model.chatRequests.get(0))).contains("+ It costs 25 euros.");

      tenant.delete("documents/a").ok();
      assertThat(changes(tenant, "summarize=true").toString()).doesNotContain("euros", "rose");
    }
  }
}
