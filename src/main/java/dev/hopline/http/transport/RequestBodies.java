package dev.hopline.http.transport;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Reads request bodies up to a limit, refusing a longer one before the rest arrives. */
@Internal
public final class RequestBodies {
  private RequestBodies() {}

  public static byte[] read(Context context, int limit) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try {
      copy(context, body, "request", limit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return body.toByteArray();
  }

  /** Throws an {@link IOException} only if {@code target} does. */
  public static void copy(Context context, OutputStream target, String what, int limit)
      throws IOException {
    checkHeaders(context, what, limit);
    byte[] buffer = new byte[16 << 10];
    long total = 0;
    for (int read = next(context, buffer); read >= 0; read = next(context, buffer)) {
      total += read;
      if (total > limit) {
        throw tooLarge(what, limit);
      }
      target.write(buffer, 0, read);
    }
  }

  public static void checkHeaders(Context context, String what, int limit) {
    if (context.req().getContentLengthLong() > limit) {
      throw tooLarge(what, limit);
    }
    String encoding = context.header("Content-Encoding");
    if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
      throw HoplineException.invalid("Content-Encoding is not supported. Send the body as it is.");
    }
  }

  private static int next(Context context, byte[] buffer) {
    try {
      return context.req().getInputStream().read(buffer);
    } catch (IOException e) {
      throw HoplineException.invalid("The request's body broke off. Send it again.");
    }
  }

  public static HoplineException tooLarge(String what, int limit) {
    return new HoplineException(
        Problem.TOO_LARGE,
        "The " + what + " is larger than the limit of " + (limit >> 20) + " MB. Split it.");
  }
}
