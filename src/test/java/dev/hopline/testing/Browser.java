package dev.hopline.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * A headless Chromium that can reach only loopback. Its methods take CSS selectors, see only what
 * is visible, and wait for it to appear.
 */
public final class Browser implements AutoCloseable {
  private static final String REQUIRED = "HOPLINE_REQUIRE_BROWSER";
  private static final String VISIBLE =
      "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())";

  private final ChromeDriverService service;
  private final RemoteWebDriver driver;

  private Browser(Path chromium, Path chromedriver) throws IOException {
    this.service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(chromedriver.toFile())
            .usingAnyFreePort()
            .build();
    service.start();
    try {
      this.driver = new RemoteWebDriver(service.getUrl(), options(chromium), false);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  /** Skips the test where no browser is installed, unless one is required. */
  public static Browser start() throws IOException {
    return new Browser(chromium(), require("chromedriver"));
  }

  /** The browser's program. It skips the test as {@link #start} does. */
  public static Path chromium() {
    return require("chromium", "chromium-browser", "google-chrome");
  }

  private static Path require(String... names) {
    Optional<Path> program = onPath(names);
    boolean installed = program.isPresent();
    String reason = "This test needs " + names[0] + " on the PATH.";
    if (!installed && System.getenv(REQUIRED) != null) {
      throw new AssertionError(reason + " " + REQUIRED + " forbids skipping it.");
    }
    assumeTrue(installed, reason);
    return program.orElseThrow();
  }

  private static Optional<Path> onPath(String... names) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static ChromeOptions options(Path chromium) {
    ChromeOptions options = new ChromeOptions().setBinary(chromium.toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--window-size=1280,900");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox on.
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
    return options;
  }

  /** Repeats the assertions until they hold. */
  public static void eventually(ThrowingRunnable assertions) {
    Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(40))
        .atMost(Duration.ofSeconds(30))
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(assertions);
  }

  /** Loads a page afresh, even if only its fragment differs from the one on show. */
  public void open(String url) {
    driver.get("about:blank");
    driver.get(url);
  }

  public String address() {
    return driver.getCurrentUrl();
  }

  public Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** The texts of what matches now, without waiting. */
  public List<String> texts(String selector) {
    List<?> texts = (List<?>) run(VISIBLE + ".map(e => e.value || e.textContent)", selector);
    return texts.stream().map(String::valueOf).toList();
  }

  public void awaitText(String selector, String part) {
    eventually(() -> Assertions.assertThat(texts(selector)).anyMatch(text -> text.contains(part)));
  }

  public void click(String selector) {
    click(selector, "");
  }

  /** Clicks the last match whose text or label has that part: dialogs come last in a page. */
  public void click(String selector, String part) {
    eventually(() -> find(selector, part).click());
  }

  public void type(String selector, CharSequence... keys) {
    eventually(() -> find(selector, "").sendKeys(keys));
  }

  /** Presses keys wherever the focus is. */
  public void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  public void clickAt(int x, int y) {
    new Actions(driver).moveToLocation(x, y).click().perform();
  }

  public void chooseFile(Path file) {
    eventually(
        () -> driver.findElement(By.cssSelector("input[type=file]")).sendKeys(file.toString()));
  }

  private WebElement find(String selector, String part) {
    String last = ".findLast(e => (e.textContent + (e.ariaLabel ?? '')).includes(arguments[1]))";
    Object found = run(VISIBLE + last, selector, part);
    Assertions.assertThat(found).as("%s with \"%s\"", selector, part).isNotNull();
    return (WebElement) found;
  }

  /** Script errors and refusals by the content security policy, since the last call. */
  public List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.matches("(?s)\\S+/v1/\\S+ - Failed to load resource.*"))
        .toList();
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }
}
