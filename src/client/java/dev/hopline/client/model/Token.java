package dev.hopline.client.model;

import java.time.Instant;

/** A short-lived key that only reads. */
public record Token(String token, Instant expiresAt) {

  /** Leaves out the secret, so that it cannot reach a log. */
  @Override
  public String toString() {
    return "Token[" + "until " + expiresAt + "]";
  }
}
