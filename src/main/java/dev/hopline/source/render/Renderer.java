package dev.hopline.source.render;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.read.ocr.Programs;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import okhttp3.HttpUrl;

/** Loads pages in a browser, a few at a time. Safe to share between threads. */
@Internal
public final class Renderer {
  private static final int PAGES_AT_ONCE = 2;
  private static final long CACHED_BYTES_A_SYNC = 16 << 20;

  /**
   * Where the browser is, and how long it may take.
   *
   * @param program empty if none is set
   * @param profiles the folder in which each browser gets a folder of its own
   * @param timeLimit for one page, from its first request
   */
  @Internal
  public record Options(String program, Path profiles, Duration timeLimit) {}

  private final Options options;
  private final Fetcher fetcher;
  private final Semaphore places = new Semaphore(PAGES_AT_ONCE, true);

  public Renderer(Options options, Fetcher fetcher) {
    this.options = options;
    this.fetcher = fetcher;
  }

  /** One that refuses to render. */
  public static Renderer none(Fetcher fetcher) {
    return new Renderer(new Options("", Path.of(""), Duration.ZERO), fetcher);
  }

  /**
   * Starts the browser once, and returns its name and version. Throws an error that says why if it
   * cannot.
   */
  public String check() {
    return withBrowser(Browser::version);
  }

  /** Throws if there is no browser, so that a sync fails once and not for every page. */
  public Session newSession() {
    program();
    return new Session();
  }

  private String program() {
    if (options.program().isEmpty()) {
      throw HoplineException.invalid(
          "render needs a browser. Install Chromium on the server, and name its program in HOPLINE_BROWSER.");
    }
    return Programs.find(options.program())
        .orElseThrow(
            () ->
                HoplineException.invalid(
                    "HOPLINE_BROWSER names "
                        + options.program()
                        + ", which is not a program on the server."));
  }

  private <T> T withBrowser(Function<Browser, T> work) {
    String program = program();
    try {
      places.acquire();
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
    try (Browser browser = Browser.start(program, options.profiles(), fetcher.maxBytes())) {
      return work.apply(browser);
    } finally {
      places.release();
    }
  }

  /** The pages of one sync, which share the scripts and style sheets that they have fetched. */
  @Internal
  public final class Session {
    private final Cache<HttpUrl, Fetched> assets =
        Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES_A_SYNC)
            .weigher((HttpUrl url, Fetched reply) -> reply.body().length)
            .build();

    private Session() {}

    /**
     * Takes a page as it was fetched, and returns it as it stands once its text has settled. If a
     * script went to another page, the result is that one.
     *
     * @param requireAllowed throws unless a script may go to the page at that address
     */
    public Fetched render(Fetched page, Consumer<HttpUrl> requireAllowed) {
      return withBrowser(
          browser -> {
            Tab tab = new Tab(browser, options.timeLimit());
            try (PageRequests requests =
                new PageRequests(tab, fetcher, assets, page, requireAllowed)) {
              return tab.load(page.url(), requests, fetcher.maxBytes());
            }
          });
    }
  }
}
