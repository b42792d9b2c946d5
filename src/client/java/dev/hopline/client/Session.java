package dev.hopline.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A transport with one key, which turns replies into records. */
record Session(Transport transport, String key, Duration jobTimeout) {
  private static final int PAGE_ITEMS = 500;

  Session {
    // The HTTP client would quote a malformed key in its exception.
    if (!requireNonNull(key, "The key is null.").matches("[!-~]+")) {
      throw new IllegalArgumentException("The key must be ASCII without spaces, and not empty.");
    }
  }

  Session withKey(String other) {
    return new Session(transport, other, jobTimeout);
  }

  <T> T send(Request request, Class<T> type) {
    return transport.send(request, key, body -> Json.MAPPER.readValue(body.readAllBytes(), type));
  }

  /** Gives a missing node for a reply without a body. */
  JsonNode send(Request request) {
    return transport.send(request, key, body -> Json.MAPPER.readTree(body.readAllBytes()));
  }

  <T> T stream(Request request, Transport.BodyReader<T> reader) {
    return transport.stream(request, key, reader);
  }

  /** The items of a list. Each page is fetched when the stream reaches it. */
  <T> Stream<T> list(Request request, Class<T> type) {
    Request paged = request.parameter("limit", PAGE_ITEMS);
    // Stream.flatMap would read every page at once under an iterator.
    Iterator<T> items = new PageIterator<>(cursor -> send(paged.parameter("cursor", cursor)), type);
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false);
  }

  @Override
  public String toString() {
    return transport.url();
  }
}
