package dev.hopline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Digests;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** A multipart/form-data body under construction. */
final class Multipart {
  private final String boundary = "hopline-" + Digests.random(16);
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private int files;

  void addField(String name, String value) {
    add("name=\"" + name + "\"", value.getBytes(UTF_8));
  }

  /** The encoded form of the name carries any character, quotes included. */
  void addFile(String id, byte[] content, @Nullable String charset) {
    String type =
        charset == null ? "" : "\r\nContent-Type: application/octet-stream; charset=" + charset;
    add("name=\"file\"; filename*=UTF-8''" + Api.encode(id) + type, content);
    files++;
  }

  private void add(String disposition, byte[] content) {
    write("--" + boundary + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n");
    body.writeBytes(content);
    write("\r\n");
  }

  private void write(String text) {
    body.writeBytes(text.getBytes(UTF_8));
  }

  int files() {
    return files;
  }

  int size() {
    return body.size();
  }

  JsonNode post(Api api, String path) {
    write("--" + boundary + "--\r\n");
    return api.send(
        "POST",
        api.tenantPath() + path,
        "multipart/form-data; boundary=" + boundary,
        body.toByteArray());
  }
}
