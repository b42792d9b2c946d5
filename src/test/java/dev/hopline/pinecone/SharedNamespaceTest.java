package dev.hopline.pinecone;

import static dev.hopline.pinecone.SharedIndex.awaitNoLag;
import static dev.hopline.pinecone.SharedIndex.backupsOf;
import static dev.hopline.pinecone.SharedIndex.reindex;
import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.Client;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import io.pinecone.proto.Vector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hopline touches only its own records. Each look at them also checks all the foreign ones. */
@Tag("slow")
class SharedNamespaceTest {
  @TempDir Path root;
  @AutoClose private final SharedIndex index = new SharedIndex();

  private Path data() {
    return root.resolve("data");
  }

  @Test
  void aTenantThatWasReindexedOnTheEmbeddedIndexMovesInBesideOtherRecords() {
    index.addForeignRecords("alpha");
    try (TestServer server = index.startEmbedded(data())) {
      server.admin().ingest(doc("a", "Alpha."));
      reindex(server.admin());
    }
    try (TestServer server = index.start(data())) {
      awaitNoLag(server.admin());
      assertThat(index.hoplinesTexts()).containsExactly("Alpha.");
    }
  }

  @Test
  void anEmptyTenantsReindexAndDeletionTouchNothing() {
    index.addForeignRecords("alpha");
    try (TestServer server = index.start(data())) {
      reindex(server.admin());
      assertThat(index.hoplinesRecords()).isEmpty();
      server.admin().delete("").expect(204);
      assertThat(index.hoplinesRecords()).isEmpty();
    }
  }

  @Test
  void aWriterThatArrivesLaterLosesNothingAndIsNeverAHit() {
    try (TestServer server = index.start(data())) {
      Client client = server.admin();
      client.ingest(doc("a/1", "Alpha one."), doc("a/2", "Alpha two."), doc("b", "Beta."));
      awaitNoLag(client);
      index.addForeignRecords("alpha");
      Vector ours = index.hoplinesRecords().get(0);
      index.addForeign(ours.toBuilder().setId(ours.getId() + "#summary").build());

      assertThat(client.found("alpha", "mode", "vector", "topK", 2))
          .containsExactlyInAnyOrder("a/1", "a/2");
      reindex(client);
      assertThat(index.hoplinesRecords()).hasSize(3);
      client.delete("documents?prefix=a/").ok();
      awaitNoLag(client);
      assertThat(index.hoplinesTexts()).containsExactly("Beta.");
      client.delete("").expect(204);
      assertThat(index.hoplinesRecords()).isEmpty();
    }
  }

  @Test
  void twoDatabasesWithTheSameDocumentsEachKeepTheirOwnRecordsWhateverTheOtherDoes() {
    Random random = new Random(13);
    index.addForeignRecords("text");
    try (TestServer production = index.start(data());
        TestServer laptop = index.start(root.resolve("laptop"))) {
      List<Client> clients = List.of(production.admin(), laptop.admin());
      List<Map<String, String>> held = List.of(new HashMap<>(), new HashMap<>());
      for (int round = 0; round < 10; round++) {
        for (int side = 0; side < clients.size(); side++) {
          putSomeAndThenDisturb(clients.get(side), held.get(side), random);
        }
        clients.forEach(SharedIndex::awaitNoLag);
        List<String> texts = new ArrayList<>();
        held.forEach(documents -> texts.addAll(documents.values()));
        assertThat(index.hoplinesTexts()).containsExactlyInAnyOrderElementsOf(texts);
        for (int side = 0; side < clients.size(); side++) {
          assertThat(clients.get(side).found("text", "mode", "vector"))
              .containsExactlyInAnyOrderElementsOf(held.get(side).keySet());
        }
      }
    }
  }

  private static void putSomeAndThenDisturb(
      Client client, Map<String, String> held, Random random) {
    for (int i = 0; i < 3; i++) {
      String id = "d" + random.nextInt(2) + "/" + random.nextInt(2);
      held.put(id, "Text " + id + " v" + random.nextInt(2) + ".");
      client.ingest(doc(id, held.get(id)));
    }
    switch (random.nextInt(4)) {
      case 0 -> {
        client.delete("").expect(204);
        client.put("", json()).expect(201);
        held.clear();
      }
      case 1 -> {
        client.delete("documents?prefix=d0/").ok();
        held.keySet().removeIf(id -> id.startsWith("d0/"));
      }
      default -> reindex(client);
    }
  }

  @Test
  void afterARestoreOurLaterRecordsGoAndAnotherDatabasesStay() {
    try (TestServer laptop = index.start(root.resolve("laptop"))) {
      laptop.admin().ingest(doc("a", "Alpha."), doc("later/0", "Later."));
      awaitNoLag(laptop.admin());
    }
    index.hoplinesRecords().forEach(index::addForeign);
    index.addForeignRecords("alpha");
    Path backup = root.resolve("backup.zip");
    try (TestServer server = index.start(data())) {
      Client client = server.admin();
      client.ingest(doc("a", "Alpha."), doc("b", "Beta."));
      awaitNoLag(client);
      backupsOf(data()).write(backup);
      client.delete("").expect(204);
      for (Client tenant : List.of(client, client.in("newer"))) {
        tenant.put("", json()).expect(201);
        tenant.ingest(Samples.notes("later/", 120));
        awaitNoLag(tenant);
      }
    }
    backupsOf(data()).restore(backup, true);
    try (TestServer server = index.start(data())) {
      awaitNoLag(server.admin());
      assertThat(index.hoplinesTexts()).containsExactlyInAnyOrder("Alpha.", "Beta.");

      Client unknownToTheBackup = server.admin().in("newer");
      assertThat(index.pinecone.data.records("newer")).hasSize(120);
      unknownToTheBackup.put("", json()).expect(201);
      unknownToTheBackup.delete("").expect(204);
      assertThat(index.pinecone.data.records("newer")).isEmpty();
    }
  }
}
