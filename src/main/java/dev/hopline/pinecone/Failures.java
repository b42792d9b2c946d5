package dev.hopline.pinecone;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Texts;
import dev.hopline.model.UpstreamException;
import io.grpc.Status;
import io.pinecone.exceptions.PineconeAuthorizationException;
import io.pinecone.exceptions.PineconeException;
import io.pinecone.exceptions.PineconeInternalServerException;
import io.pinecone.exceptions.PineconeUnmappedHttpException;
import org.jspecify.annotations.Nullable;

/** Translates Pinecone's errors into messages for users, with the API key removed. */
final class Failures {
  private static final int MAX_CHARS = 300;
  private static final String BAD_KEY = "Pinecone refused the API key. Check PINECONE_API_KEY.";

  private final String apiKey;

  Failures(String apiKey) {
    this.apiKey = apiKey;
  }

  UpstreamException of(Status status) {
    String said = status.getCode() + " " + safe(status.getDescription());
    return switch (status.getCode()) {
      case UNAUTHENTICATED -> lasting(BAD_KEY);
      case PERMISSION_DENIED ->
          lasting(
              "Pinecone denied the call: " + said + " Check the key's role and the plan's limits.");
      case NOT_FOUND, UNIMPLEMENTED ->
          lasting(
              "Pinecone serves no such index: " + said + " Check PINECONE_HOST or PINECONE_INDEX.");
      case INVALID_ARGUMENT, OUT_OF_RANGE ->
          new UpstreamException(
              UpstreamException.Kind.THIS_CALL, "Pinecone refused a request: " + said);
      case RESOURCE_EXHAUSTED -> passing("Pinecone is throttling: " + said);
      case DEADLINE_EXCEEDED -> passing("Pinecone did not answer in time.");
      default -> passing("Pinecone cannot be reached: " + said);
    };
  }

  UpstreamException of(PineconeException failure) {
    if (failure instanceof PineconeAuthorizationException) {
      return lasting(BAD_KEY);
    }
    String said = safe(failure.getMessage());
    return failure instanceof PineconeUnmappedHttpException
            || failure instanceof PineconeInternalServerException
        ? passing(
            "Pinecone's control plane is not available: "
                + said
                + " With PINECONE_HOST set, it is not needed.")
        : lasting("Pinecone's control plane refused: " + said);
  }

  /**
   * Throws unless the index can hold the embedder's vectors. Unknown values, which are null or a
   * wanted dimension of 0, are not checked.
   */
  static void requireFit(@Nullable Integer dimension, @Nullable String metric, int wanted) {
    if (dimension != null && wanted != 0 && dimension != wanted) {
      throw lasting(
          String.format(
              "The Pinecone index has %d dimensions, but the embedding model makes %d. Name a new"
                  + " index in PINECONE_INDEX, and it will be created.",
              dimension, wanted));
    }
    if (metric != null && !metric.equalsIgnoreCase(ControlPlane.METRIC)) {
      throw lasting(
          String.format(
              "The Pinecone index has the metric %s, but Hopline needs %s. Name a new index in"
                  + " PINECONE_INDEX, and it will be created.",
              metric, ControlPlane.METRIC));
    }
  }

  static UpstreamException lasting(String detail) {
    return new UpstreamException(UpstreamException.Kind.LASTING, detail);
  }

  private static UpstreamException passing(String detail) {
    return new UpstreamException(UpstreamException.Kind.PASSING, detail);
  }

  private String safe(@Nullable String message) {
    String hidden = requireNonNullElse(message, "").replace(apiKey, "[key]");
    return "(" + Texts.head(Texts.oneLine(hidden), MAX_CHARS) + ").";
  }
}
