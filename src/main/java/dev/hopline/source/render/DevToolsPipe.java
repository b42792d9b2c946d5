package dev.hopline.source.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.Threads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.openqa.selenium.remote.http.HttpClient;
import org.openqa.selenium.remote.http.HttpRequest;
import org.openqa.selenium.remote.http.HttpResponse;
import org.openqa.selenium.remote.http.Message;
import org.openqa.selenium.remote.http.TextMessage;
import org.openqa.selenium.remote.http.WebSocket;

/**
 * Lets Selenium's DevTools connection talk through Chromium's pipe, in which a NUL ends each
 * message. Unlike a debugging port, a pipe cannot be used by other programs, and Chromium exits
 * when it closes, even if this process was killed.
 */
final class DevToolsPipe implements HttpClient, WebSocket {
  private final Process process;
  private final long maxMessageBytes;

  DevToolsPipe(Process process, long maxMessageBytes) {
    this.process = process;
    this.maxMessageBytes = maxMessageBytes;
  }

  @Override
  public WebSocket openSocket(HttpRequest request, WebSocket.Listener listener) {
    Threads.named("browser-pipe").newThread(() -> readMessages(listener)).start();
    return this;
  }

  private void readMessages(WebSocket.Listener listener) {
    try (InputStream fromBrowser = process.getInputStream()) {
      ByteArrayOutputStream message = new ByteArrayOutputStream();
      for (int next = fromBrowser.read();
          next >= 0 && message.size() < maxMessageBytes;
          next = fromBrowser.read()) {
        if (next == 0) {
          listener.onText(message.toString(UTF_8));
          message = new ByteArrayOutputStream();
        } else {
          message.write(next);
        }
      }
    } catch (IOException e) {
      // The browser is gone, which those who wait for it learn from its process.
    } finally {
      close();
    }
  }

  @Override
  public synchronized WebSocket send(Message message) {
    try {
      OutputStream toBrowser = process.getOutputStream();
      toBrowser.write((((TextMessage) message).text() + '\0').getBytes(UTF_8));
      toBrowser.flush();
    } catch (IOException e) {
      // As above.
    }
    return this;
  }

  @Override
  public HttpResponse execute(HttpRequest request) {
    throw new UnsupportedOperationException("The pipe carries only DevTools messages");
  }

  @Override
  public void close() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      // It was closed from the other end.
    }
  }
}
