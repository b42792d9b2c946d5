package dev.hopline.model;

import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.chat.response.StreamingChatResponseHandler;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes on the pieces of one streamed reply, less its reasoning, and keeps how it ended. */
final class StreamedReply implements StreamingChatResponseHandler {
  private final Consumer<String> pieces;
  private final Reasoning reasoning = new Reasoning();
  private final StringBuilder text = new StringBuilder();
  private @Nullable ChatResponse response;
  private boolean failed;

  StreamedReply(Consumer<String> pieces) {
    this.pieces = pieces;
  }

  @Override
  public void onPartialResponse(String piece) {
    pass(reasoning.accept(piece));
  }

  @Override
  public void onCompleteResponse(ChatResponse complete) {
    pass(reasoning.finish());
    response = complete;
  }

  @Override
  public void onError(Throwable error) {
    failed = true;
  }

  private void pass(String piece) {
    if (!piece.isEmpty()) {
      text.append(piece);
      pieces.accept(piece);
    }
  }

  String text() {
    return text.toString();
  }

  /** Absent if the stream failed. */
  @Nullable ChatResponse response() {
    return failed ? null : response;
  }
}
