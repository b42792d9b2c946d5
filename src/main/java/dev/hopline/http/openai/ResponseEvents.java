package dev.hopline.http.openai;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.answer.Answer;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.http.json.ApiJson;
import dev.hopline.http.transport.EventStream;
import java.util.List;

/** The numbered events of one streamed reply in OpenAI's Responses API. */
@Internal
public final class ResponseEvents {
  private final ResponseObjects objects;
  private int sequenceNumber;
  private boolean started;

  public ResponseEvents(ResponseObjects objects) {
    this.objects = objects;
  }

  /** Sends the events that come before any text, unless they have been sent. */
  public void start(EventStream stream) {
    if (started) {
      return;
    }
    started = true;
    send(stream, "created", with("response", objects.started()));
    send(stream, "in_progress", with("response", objects.started()));
    send(
        stream, "output_item.added", with("item", objects.startedMessage()).put("output_index", 0));
    send(
        stream,
        "content_part.added",
        ofText().set("part", ResponseObjects.textPart("", List.of())));
  }

  public void text(EventStream stream, String piece) {
    start(stream);
    send(stream, "output_text.delta", ofText().put("delta", piece).putPOJO("logprobs", List.of()));
  }

  public void finish(EventStream stream, Answer answer) {
    start(stream);
    ObjectNode part = ResponseObjects.textPart(answer.answer(), answer.citations());
    int index = 0;
    for (JsonNode annotation : part.path("annotations")) {
      send(
          stream,
          "output_text.annotation.added",
          ofText().put("annotation_index", index++).set("annotation", annotation));
    }
    send(
        stream,
        "output_text.done",
        ofText().put("text", answer.answer()).putPOJO("logprobs", List.of()));
    send(stream, "content_part.done", ofText().set("part", part));
    send(
        stream,
        "output_item.done",
        with("item", objects.finishedMessage(answer)).put("output_index", 0));
    send(stream, ResponseObjects.statusOf(answer), with("response", objects.finished(answer)));
  }

  public void fail(EventStream stream, HoplineException failure) {
    send(stream, "failed", with("response", objects.failed(failure)));
  }

  private static ObjectNode with(String field, JsonNode value) {
    return ApiJson.MAPPER.createObjectNode().set(field, value);
  }

  private ObjectNode ofText() {
    return ApiJson.MAPPER
        .createObjectNode()
        .put("item_id", objects.messageId())
        .put("output_index", 0)
        .put("content_index", 0);
  }

  private void send(EventStream stream, String name, ObjectNode fields) {
    String type = "response." + name;
    stream.send(type, fields.put("type", type).put("sequence_number", sequenceNumber++));
  }
}
