package dev.hopline.model.onnx;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.model.onnx.ModelAddress.Repository;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * A client for the Hugging Face Hub, or a mirror of it. It makes single requests; {@link Download}
 * retries.
 */
@Internal
public final class Hub {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(60);

  /** The hub does not tell a stranger whether a repository is private or does not exist. */
  private static final Set<Integer> UNKNOWN_OR_PRIVATE = Set.of(401, 403, 404);

  /** A file of a repository. The hub gives a hash only for large ones. */
  record Entry(String name, @Nullable String sha256) {}

  /** The files of one commit. */
  record Listing(String commit, List<Entry> entries) {
    List<String> names() {
      return entries.stream().map(Entry::name).toList();
    }
  }

  private final HttpUrl url;
  private final @Nullable String token;

  // Large files redirect to another host, to which OkHttp does not pass the token on.
  private final OkHttpClient http = new OkHttpClient.Builder().readTimeout(LONGEST_SILENCE).build();

  public Hub(String url, @Nullable String token) {
    this.url = HttpUrl.get(url);
    this.token = token;
  }

  Listing list(Repository repository) {
    HttpUrl route =
        url.newBuilder()
            .addPathSegments("api/models/" + repository.id() + "/revision/" + repository.revision())
            .addQueryParameter("blobs", "true")
            .build();
    try (Response reply = http.newCall(request(route).build()).execute()) {
      if (!reply.isSuccessful()) {
        throw refusal(repository, reply.code());
      }
      return listingIn(repository, JSON.readTree(reply.body().string()));
    } catch (JsonProcessingException e) {
      throw failure(repository, "the reply is not JSON. Check HF_ENDPOINT and any proxy.");
    } catch (IOException e) {
      throw failure(
          repository,
          "it cannot be reached ("
              + e
              + "). Check the network, or copy the model to this machine and use file:FOLDER.");
    }
  }

  private Listing listingIn(Repository repository, JsonNode reply) {
    String commit = reply.path("sha").asText();
    if (!commit.matches("\\p{XDigit}+")) {
      throw failure(repository, "the reply names no commit. Check HF_ENDPOINT.");
    }
    List<Entry> entries =
        reply
            .path("siblings")
            .valueStream()
            .map(
                file ->
                    new Entry(file.path("rfilename").asText(), file.at("/lfs/sha256").textValue()))
            .filter(entry -> staysInItsFolder(entry.name()))
            .toList();
    return new Listing(commit, entries);
  }

  private static boolean staysInItsFolder(String name) {
    return name.matches("\\w[\\w.+-]*(/\\w[\\w.+-]*)*");
  }

  /** Asks for a file from that byte on. The caller closes the reply. */
  Response get(Repository repository, String commit, String name, long from) throws IOException {
    HttpUrl route =
        url.newBuilder()
            .addPathSegments(repository.id() + "/resolve/" + commit + "/" + name)
            .build();
    // With compression, the reply's length would not be the file's.
    Request.Builder request = request(route).header("Accept-Encoding", "identity");
    if (from > 0) {
      request.header("Range", "bytes=" + from + "-");
    }
    return http.newCall(request.build()).execute();
  }

  private Request.Builder request(HttpUrl route) {
    Request.Builder request = new Request.Builder().url(route);
    return token == null ? request : request.header("Authorization", "Bearer " + token);
  }

  HoplineException refusal(Repository repository, int status) {
    String advice =
        UNKNOWN_OR_PRIVATE.contains(status)
            ? "Check the name. A private or gated model needs an HF_TOKEN that may read it."
            : "Try again later.";
    return failure(repository, "it answered " + status + ". " + advice);
  }

  HoplineException failure(Repository repository, String reason) {
    return new HoplineException(
        Problem.UNAVAILABLE, "Cannot fetch " + repository + " from " + url.host() + ": " + reason);
  }
}
