package dev.hopline.read;

import static dev.hopline.read.Reading.read;
import static dev.hopline.read.Reading.refusal;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.hopline.core.HoplineException;
import dev.hopline.testing.Zips;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.poifs.filesystem.DirectoryEntry;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;

class ContainersTest {
  private static final String MAIL =
      """
      From: =?utf-8?q?Zo=C3=AB?= <zoe@example.com>
      To: quay@example.com
      Subject: =?utf-8?b?RsOkaHJl?= late
      Date: Mon, 3 Mar 2025 08:00:00 +0100
      MIME-Version: 1.0
      Content-Type: multipart/mixed; boundary=a

      --a
      Content-Type: multipart/alternative; boundary=b

      --b
      Content-Type: text/plain

      The plain copy.
      --b
      Content-Type: text/html; charset=iso-8859-1
      Content-Transfer-Encoding: quoted-printable

      <p>The F=E4hre is <b>late</b>.</p>
      --b--
      --a
      Content-Type: image/png
      Content-ID: <logo>

      logo
      --a
      Content-Type: text/plain
      Content-Disposition: attachment; filename*=utf-8''Pl%C3%A4ne.csv
      Content-Transfer-Encoding: base64

      Qm9hdCxDcmV3ClRlcm4sNAo=
      --a
      Content-Type: application/pdf; name=broken.pdf

      no PDF at all
      --a
      Content-Type: message/rfc822

      Subject: Earlier

      It left at six.
      --a--
      """;

  @Test
  void aMailIsDecodedAndABadAttachmentFailsAlone() {
    ReadDocument read = read("a.eml", MAIL);
    assertThat(read.metadata().values())
        .containsEntry("title", "Fähre late")
        .containsEntry("from", "Zoë <zoe@example.com>")
        .containsEntry("date", "2025-03-03T07:00:00Z");
    assertThat(read.markdown())
        .containsSubsequence(
            "# Fähre late",
            "The Fähre is **late**.",
            "<!-- file \"Pläne.csv\" -->",
            "| Tern | 4 |",
            "# Earlier",
            "It left at six.")
        .doesNotContain("plain copy", "logo", "Content-Type");
    assertThat(read.warnings()).singleElement().asString().startsWith("broken.pdf was left out.");
  }

  @Test
  void anOutlookMessageIsReadWithItsAttachment() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (POIFSFileSystem file = new POIFSFileSystem()) {
      file.createDocument(new ByteArrayInputStream(new byte[32]), "__properties_version1.0");
      property(file.getRoot(), "0037001F", "Berth change".getBytes(UTF_16LE));
      property(file.getRoot(), "1000001F", "Use the east quay.".getBytes(UTF_16LE));
      DirectoryEntry attachment = file.createDirectory("__attach_version1.0_#00000000");
      property(attachment, "3707001F", "note.md".getBytes(UTF_16LE));
      property(attachment, "37010102", "Mind the **step**.".getBytes(UTF_8));
      file.writeFilesystem(bytes);
    }
    assertThat(read("a.msg", bytes.toByteArray()).markdown())
        .containsSubsequence(
            "# Berth change",
            "Use the east quay.",
            "<!-- file \"note.md\" -->",
            "Mind the **step**.");
  }

  private static void property(DirectoryEntry owner, String tag, byte[] value) throws IOException {
    owner.createDocument("__substg1.0_" + tag, new ByteArrayInputStream(value));
  }

  @Test
  void anArchiveReadsEachMemberAloneAndKeepsItsNameAsText() {
    ReadDocument read =
        read(
            "a.zip",
            Zips.of(
                "../../a -->.md", "```\nan open fence",
                "b/inner.zip", Zips.of("c.txt", "Inner text."),
                "b/report.docx", WordFiles.of(WordFiles.paragraph("Word text.")),
                "broken.xlsx", "PK\3\4 and no more",
                "__MACOSX/._a.md", "junk",
                "film.mp4", "frames"));
    assertThat(read.markdown())
        .containsSubsequence(
            "<!-- file \"../../a --&gt;.md\" -->",
            "an open fence\n```",
            "<!-- file \"b/inner.zip/c.txt\" -->",
            "Inner text.",
            "# report.docx",
            "Word text.")
        .doesNotContain("junk");
    assertThat(read.warnings())
        .hasSize(2)
        .anyMatch(warning -> warning.startsWith("broken.xlsx was left out"));
  }

  @Test
  void archivesThatNestTooDeeplyOrUnpackTooFarAreStopped() {
    byte[] nested = Zips.of("deep.txt", "The bottom.");
    for (int level = 0; level < 5; level++) {
      nested = Zips.of("a.zip", nested, "b.txt", "Level " + level);
    }
    assertThat(read("a.zip", nested).markdown()).contains("Level 0").doesNotContain("bottom");
    assertThat(read("a.zip", nested).warnings()).singleElement().asString().contains("5 levels");

    assertThat(read("a.zip", Zips.of("a.txt", "Small.", "b.txt", new byte[51 << 20])).warnings())
        .singleElement()
        .asString()
        .contains("b.txt", "50 MB");

    byte[] many =
        Zips.of(
            IntStream.range(0, 6_000).boxed().flatMap(at -> Stream.of(at + ".txt", "x")).toArray());
    assertThat(refusal("a.zip", Zips.of("a.zip", many, "b.zip", many))).contains("10,000 files");
  }

  @Test
  void aBookFollowsItsSpine() {
    byte[] book =
        Zips.of(
            "META-INF/container.xml", "<container><rootfile full-path='o/book.opf'/></container>",
            "o/book.opf",
                """
                <package><metadata><dc:title>Tides</dc:title></metadata>
                <item id="a" href="a%20b.xhtml" media-type="application/xhtml+xml"/>
                <item id="z" href="../z.xhtml" media-type="application/xhtml+xml"/>
                <itemref idref="z"/><itemref idref="a"/></package>""",
            "o/a b.xhtml", "<html><head><title/></head><body><p>Ebb.</p></body></html>",
            "z.xhtml", "<h1>Flood</h1>");
    assertThat(read("a.epub", book).title()).isEqualTo("Tides");
    assertThat(read("a.epub", book).markdown()).isEqualTo("# Flood\n\nEbb.");
  }

  @Test
  void aDamagedFileIsReadOrRefusedAndNeverCrashes() {
    Random random = new Random(18);
    for (byte[] whole : List.of(MAIL.getBytes(UTF_8), Zips.of("a.md", "Text.", "b.eml", MAIL))) {
      for (int round = 0; round < 150; round++) {
        byte[] damaged =
            Arrays.copyOf(whole, round % 3 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
        Throwable failure = catchThrowable(() -> read("a.eml", damaged));
        assertThat(failure == null || failure instanceof HoplineException)
            .as("%s", failure)
            .isTrue();
      }
    }
  }
}
