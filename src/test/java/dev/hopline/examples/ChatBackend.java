package dev.hopline.examples;

import dev.hopline.client.Filter;
import dev.hopline.client.Scope;
import dev.hopline.client.TenantClient;
import dev.hopline.client.model.Answer;
import java.time.Duration;
import java.util.List;

record ChatBackend(TenantClient tenant) {
  /** The groups come from your sign-in, never from the request. With none, nothing matches. */
  String tokenFor(List<String> groups) {
    Scope visible = Scope.filter(Filter.in("groups", groups));
    return tenant.createToken(visible, Duration.ofMinutes(15)).token();
  }

  Answer answer(List<String> groups, String question) {
    return tenant.withKey(tokenFor(groups)).ask(question);
  }
}
