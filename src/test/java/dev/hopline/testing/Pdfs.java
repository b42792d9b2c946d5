package dev.hopline.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;

/** Builds a PDF on US Letter pages, with y counted from the top. Text is in Mac Roman. */
public final class Pdfs {
  private final List<StringBuilder> pages = new ArrayList<>();
  private String password;

  public Pdfs page() {
    pages.add(new StringBuilder());
    return this;
  }

  /** Lines of body text, each under the one before. */
  public Pdfs text(int x, int y, String... lines) {
    for (int at = 0; at < lines.length; at++) {
      show("Plain", 10, x, y + 12 * at, lines[at]);
    }
    return this;
  }

  public Pdfs bold(int size, int x, int y, String text) {
    return show("Bold", size, x, y, text);
  }

  private Pdfs show(String font, int size, int x, int y, String text) {
    String hex = HexFormat.of().formatHex(text.getBytes(Charset.forName("x-MacRoman")));
    return operators(
        "BT /" + font + " " + size + " Tf " + x + " " + (792 - y) + " Td <" + hex + "> Tj ET\n");
  }

  public Pdfs operators(String operators) {
    pages.get(pages.size() - 1).append(operators);
    return this;
  }

  /** With an empty password, anyone may open the file. */
  public Pdfs encrypted(String userPassword) {
    password = userPassword;
    return this;
  }

  public byte[] bytes() {
    try (PDDocument document = new PDDocument()) {
      COSDictionary fonts = new COSDictionary();
      fonts.setItem("Plain", font("Helvetica"));
      fonts.setItem("Bold", font("Helvetica-Bold"));
      for (StringBuilder operators : pages) {
        PDPage page = new PDPage();
        page.setResources(new PDResources());
        page.getResources().getCOSObject().setItem(COSName.FONT, fonts);
        InputStream content = new ByteArrayInputStream(operators.toString().getBytes(UTF_8));
        page.setContents(new PDStream(document, content, COSName.FLATE_DECODE));
        document.addPage(page);
      }
      if (password != null) {
        document.protect(new StandardProtectionPolicy("owner", password, new AccessPermission()));
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Written by hand, because PDFBox's font classes would scan the machine's fonts. */
  private static COSDictionary font(String name) {
    COSDictionary font = new COSDictionary();
    font.setItem(COSName.TYPE, COSName.FONT);
    font.setItem(COSName.SUBTYPE, COSName.TYPE1);
    font.setName(COSName.BASE_FONT, name);
    font.setItem(COSName.ENCODING, COSName.MAC_ROMAN_ENCODING);
    return font;
  }
}
