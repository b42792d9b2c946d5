package dev.hopline.cli.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.client.AnswerListener;
import dev.hopline.client.HoplineClient;
import dev.hopline.client.NewFile;
import dev.hopline.core.Internal;
import dev.hopline.core.TenantId;
import java.io.Writer;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Java client, bound to the tenant of a command. Replies stay JSON, because {@code --json}
 * prints exactly what the server sent.
 */
@Internal
public final class TenantApi {
  public static final ObjectMapper JSON = new ObjectMapper();

  /** An index that is being built, or a full queue, is worth a long wait at a terminal. */
  private static final Duration PATIENCE = Duration.ofHours(1);

  private final HoplineClient client;
  private final TenantId tenant;

  public TenantApi(String url, String key, String tenant) {
    this(
        HoplineClient.builder(url, key)
            .timeout(PATIENCE)
            .retryAfterLimit(PATIENCE)
            .retries(0)
            .build(),
        tenant);
  }

  private TenantApi(HoplineClient client, String tenant) {
    this.client = client;
    this.tenant = new TenantId(tenant);
  }

  public static ObjectNode object() {
    return JSON.createObjectNode();
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Dots are encoded too, or an id such as "../a" would be resolved away. */
  public static String documentPath(String id) {
    return "/documents/" + encode(id).replace(".", "%2E");
  }

  public TenantApi forTenant(String other) {
    return new TenantApi(client, other);
  }

  public TenantId tenant() {
    return tenant;
  }

  public String tenantPath() {
    return "/v1/tenants/" + tenant;
  }

  // These take paths below the tenant.

  public JsonNode get(String path) {
    return send("GET", tenantPath() + path, null);
  }

  public JsonNode post(String path, @Nullable JsonNode body) {
    return send("POST", tenantPath() + path, body);
  }

  public JsonNode delete(String path) {
    return send("DELETE", tenantPath() + path, null);
  }

  /**
   * Every item of a list, over all its pages. The path starts at the server's root, not at the
   * tenant.
   */
  public ArrayNode all(String path) {
    return JSON.createArrayNode().addAll(client.json().list(path).toList());
  }

  public JsonNode send(String method, String path, @Nullable JsonNode body) {
    return sendBytes(method, path, body == null ? new byte[0] : body.toString().getBytes(UTF_8));
  }

  public JsonNode sendBytes(String method, String path, byte[] json) {
    return client.json().send(method, path, json);
  }

  /** Hands in files without waiting, and returns the job's id. */
  public String upload(List<NewFile> files, ObjectNode metadata) {
    Map<String, Object> values = JSON.convertValue(metadata, new TypeReference<>() {});
    return client.tenant(tenant.value()).documents().withoutWaiting().putFiles(files, values).id();
  }

  public void download(String path, Writer out) {
    client.json().download(tenantPath() + path, out);
  }

  public JsonNode streamAnswer(ObjectNode question, AnswerListener listener) {
    byte[] body = question.put("stream", true).toString().getBytes(UTF_8);
    return client.json().streamAnswer(tenantPath() + "/query", body, listener);
  }
}
