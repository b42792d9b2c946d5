package dev.hopline.http;

import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.Client;
import dev.hopline.testing.TestServer;
import java.util.List;
import org.junit.jupiter.api.Test;

class IdentityTest {
  private final Client admin = TestServer.newTenant();

  @Test
  void aKeyLearnsItsRoleAndTenant() {
    assertThat(admin.get("/v1/me").ok()).isEqualTo(json("role", "admin"));
    for (String role : List.of("read", "write")) {
      assertThat(admin.withNewKey(role).get("/v1/me").ok())
          .isEqualTo(json("role", role, "tenant", admin.tenant()));
    }
  }

  @Test
  void aMissingOrUnknownKeyLearnsNothing() {
    assertThat(admin.withKey(null).get("/v1/me").problem(401)).contains("Send a key");
    assertThat(admin.withKey("hop_unknown").get("/v1/me").problem(401)).contains("unknown");
  }
}
