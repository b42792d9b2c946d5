package dev.hopline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.core.TenantId;
import dev.hopline.core.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A client of the HTTP API. A refusal becomes a {@link HoplineException} with its detail. */
final class Api {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final int TRIES_WHEN_THROTTLED = 120;

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();
  private final String url;
  private final String key;
  private final TenantId tenant;

  Api(String url, String key, String tenant) {
    this.url = url;
    this.key = key;
    this.tenant = new TenantId(tenant);
  }

  static ObjectNode object() {
    return JSON.createObjectNode();
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Dots are encoded too, or an id such as "../a" would be resolved away. */
  static String documentPath(String id) {
    return "/documents/" + encode(id).replace(".", "%2E");
  }

  Api forTenant(String other) {
    return new Api(url, key, other);
  }

  TenantId tenant() {
    return tenant;
  }

  String tenantPath() {
    return "/v1/tenants/" + tenant;
  }

  // These take paths below the tenant.

  JsonNode get(String path) {
    return send("GET", tenantPath() + path, null);
  }

  JsonNode post(String path, @Nullable JsonNode body) {
    return send("POST", tenantPath() + path, body);
  }

  JsonNode delete(String path) {
    return send("DELETE", tenantPath() + path, null);
  }

  /** Every item of a list, over all its pages. The path is a whole one. */
  ArrayNode all(String path) {
    ArrayNode items = JSON.createArrayNode();
    String first = path + (path.contains("?") ? "&" : "?") + "limit=1000";
    JsonNode page = send("GET", first, null);
    page.path("items").forEach(items::add);
    while (page.has("nextCursor")) {
      page = send("GET", first + "&cursor=" + page.path("nextCursor").asText(), null);
      page.path("items").forEach(items::add);
    }
    return items;
  }

  JsonNode send(String method, String path, @Nullable JsonNode body) {
    byte[] bytes = body == null ? new byte[0] : body.toString().getBytes(UTF_8);
    return send(method, path, "application/json", bytes);
  }

  JsonNode send(String method, String path, String contentType, byte[] body) {
    return parse(open(method, path, contentType, body));
  }

  /** The body of a successful reply, as it arrives. Throttling is waited out. */
  InputStream open(String method, String path, String contentType, byte[] body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .header("Authorization", "Bearer " + key)
            .header("Content-Type", contentType)
            .build();
    for (int tries = 1; ; tries++) {
      HttpResponse<InputStream> reply = exchange(request);
      if (reply.statusCode() < 300) {
        return reply.body();
      }
      JsonNode problem = parse(reply.body());
      // An index that is being built says how far it is, and is worth the wait.
      boolean throttled = reply.statusCode() == 429 && tries < TRIES_WHEN_THROTTLED;
      if (!throttled && !problem.has("progress")) {
        throw new HoplineException(
            problemOf(problem.path("code").asText()),
            problem.path("detail").asText(url + " answered HTTP " + reply.statusCode() + "."));
      }
      Threads.sleep(Duration.ofSeconds(reply.headers().firstValueAsLong("Retry-After").orElse(1)));
    }
  }

  private HttpResponse<InputStream> exchange(HttpRequest request) {
    try {
      return http.send(request, HttpResponse.BodyHandlers.ofInputStream());
    } catch (ConnectException | HttpConnectTimeoutException e) {
      throw new HoplineException(
          Problem.UNAVAILABLE,
          "No server answers at "
              + url
              + ". Start one with \"hopline serve\", or set HOPLINE_URL.");
    } catch (IOException e) {
      throw broken(e);
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
  }

  private JsonNode parse(InputStream body) {
    try (body) {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      throw new HoplineException(Problem.UNAVAILABLE, "The server at " + url + " is not Hopline.");
    } catch (IOException e) {
      throw broken(e);
    }
  }

  HoplineException broken(IOException failure) {
    return new HoplineException(
        Problem.UNAVAILABLE, "The connection to " + url + " broke: " + failure.getMessage());
  }

  private static Problem problemOf(String code) {
    return Arrays.stream(Problem.values())
        .filter(problem -> problem.code().equals(code))
        .findFirst()
        .orElse(Problem.UNAVAILABLE);
  }
}
