package dev.hopline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpHeaders;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An HTTP reply, with shortcuts for reading its JSON. */
public record Reply(int status, HttpHeaders headers, String body) {
  /** One server-sent event. */
  public record Event(String name, JsonNode data) {}

  public JsonNode json() {
    return Client.parse(body);
  }

  /** Fails the test unless the reply has this status. */
  public Reply expect(int expected) {
    assertThat(status).as(body).isEqualTo(expected);
    return this;
  }

  public JsonNode ok() {
    return expect(200).json();
  }

  /** Checks that this is a problem with that status, and returns its detail. */
  public String problem(int expected) {
    expect(expected);
    assertThat(header("Content-Type")).startsWith("application/problem+json");
    assertThat(json().path("code").asText()).isNotEmpty();
    return json().path("detail").asText();
  }

  public String header(String name) {
    return headers.firstValue(name).orElse("");
  }

  public List<Event> events() {
    List<Event> events = new ArrayList<>();
    Matcher event = Pattern.compile("event: (.*)\ndata: (.*)\n\n").matcher(body);
    while (event.find()) {
      events.add(new Event(event.group(1), Client.parse(event.group(2))));
    }
    return events;
  }
}
