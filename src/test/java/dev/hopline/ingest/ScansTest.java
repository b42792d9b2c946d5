package dev.hopline.ingest;

import static dev.hopline.testing.Client.doc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.read.DocumentReader;
import dev.hopline.read.ocr.Ocr;
import dev.hopline.testing.Client;
import dev.hopline.testing.Pdfs;
import dev.hopline.testing.Reply;
import dev.hopline.testing.TestServer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScansTest {
  private static final String SENTENCE = "The lighthouse keeper rows ashore on Fridays.";

  @TempDir Path folder;

  private static BufferedImage scan() throws IOException {
    byte[] page = new Pdfs().page().bold(14, 72, 100, SENTENCE).bytes();
    // Reading a PDF first keeps PDFBox from looking through the machine's fonts.
    new DocumentReader().read("a.pdf", page, null);
    try (PDDocument pdf = Loader.loadPDF(page)) {
      return new PDFRenderer(pdf).renderImageWithDPI(0, 150, ImageType.GRAY);
    }
  }

  private static byte[] png() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(scan(), "png", bytes);
    return bytes.toByteArray();
  }

  private static byte[] withScannedPage(Pdfs typed) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PDDocument pdf = Loader.loadPDF(typed.bytes())) {
      PDPage page = new PDPage();
      pdf.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
        content.drawImage(LosslessFactory.createFromImage(pdf, scan()), 0, 0, 612, 792);
      }
      pdf.save(bytes);
    }
    return bytes.toByteArray();
  }

  private static Reply put(Client tenant, String path, byte[] bytes) {
    return tenant.send("PUT", "documents/" + path, "application/octet-stream", bytes);
  }

  private static void requireTesseract() {
    boolean installed = new Ocr("tesseract", "eng", Duration.ZERO, false).isAvailable();
    assumeTrue(
        installed || System.getenv("HOPLINE_REQUIRE_TESSERACT") != null,
        "Tesseract is not installed");
  }

  @Test
  void scannedPagesAndPicturesAreReadWithTesseract() throws IOException {
    requireTesseract();
    Client tenant = TestServer.newTenant();
    put(
            tenant,
            "a.pdf?wait=true",
            withScannedPage(new Pdfs().page().text(72, 200, "A typed page.")))
        .ok();
    put(tenant, "a.png?wait=true", png()).ok();

    JsonNode pdf = tenant.get("documents/a.pdf").ok();
    assertThat(pdf.path("markdown").asText())
        .containsSubsequence("A typed page.", "page 2", SENTENCE);
    assertThat(pdf.at("/warnings/0").asText()).contains("OCR", "1 of 2 pages (2)");
    assertThat(tenant.get("documents/a.png").ok().path("markdown").asText()).isEqualTo(SENTENCE);
  }

  @Test
  void aMissingLanguageIsNamed() throws IOException {
    requireTesseract();
    try (TestServer server = new TestServer(folder, Map.of("HOPLINE_OCR_LANGUAGES", "eng, qqq"))) {
      assertThat(put(server.admin(), "a.png?wait=true", png()).problem(422))
          .contains("tesseract-ocr-qqq");
    }
  }

  @Test
  void withoutTesseractTheErrorSaysHowToGetIt() throws IOException {
    try (TestServer server = new TestServer(folder, Map.of("HOPLINE_TESSERACT", "not-installed"))) {
      assertThat(put(server.admin(), "a.png?wait=true", png()).problem(422))
          .contains("apt-get install tesseract-ocr");
      assertThat(put(server.admin(), "a.pdf?wait=true", withScannedPage(new Pdfs())).problem(422))
          .contains("apt-get install tesseract-ocr");
    }
  }

  /** A program in Tesseract's place that never finishes, and records its process id. */
  private Map<String, String> hangingTesseract(String seconds) throws IOException {
    Path program = folder.resolve("tesseract");
    Files.writeString(
        program,
        "#!/bin/sh\n[ $1 = --list-langs ] && echo eng && exit\necho $$ >> $0.pids\nexec sleep 600\n");
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
    return Map.of("HOPLINE_TESSERACT", program.toString(), "HOPLINE_OCR_TIMEOUT", seconds);
  }

  private boolean anyIsAlive() throws IOException {
    return Files.readAllLines(folder.resolve("tesseract.pids")).stream()
        .anyMatch(pid -> ProcessHandle.of(Long.parseLong(pid)).isPresent());
  }

  @Test
  void scansThatHangHoldUpNoOtherDocumentAndEndWithTheServer() throws IOException {
    try (TestServer server = new TestServer(folder.resolve("data"), hangingTesseract("600"))) {
      Client tenant = server.admin();
      byte[] png = png();
      for (int at = 0; at < Runtime.getRuntime().availableProcessors() + 3; at++) {
        put(tenant, at + ".png", png).expect(202);
      }
      await().until(() -> Files.exists(folder.resolve("tesseract.pids")));
      tenant.ingest(doc("note", "The quay is long."));
      assertThat(tenant.documentIds()).containsExactly("note");
    }
    await().until(() -> !anyIsAlive());
  }

  @Test
  void aScanThatPassesItsTimeLimitFailsAndItsProcessEnds() throws IOException {
    try (TestServer server = new TestServer(folder.resolve("data"), hangingTesseract("2"))) {
      assertThat(put(server.admin(), "a.png?wait=true", png()).problem(422))
          .contains("HOPLINE_OCR_TIMEOUT");
      await().until(() -> !anyIsAlive());
    }
  }
}
