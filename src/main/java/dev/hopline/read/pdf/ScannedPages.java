package dev.hopline.read.pdf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.hopline.read.ocr.Ocr;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;

/** Draws the pages of a PDF one at a time, and has their text recognised. */
final class ScannedPages {
  private static final int MAX_PAGES = 1_000;

  /** 300 dots an inch, at which Tesseract reads best. */
  private static final double SCALE = 300 / 72.0;

  private static final double MAX_DRAWN_PIXELS = 20_000_000;
  private static final Run.Face FACE = new Run.Face("", false);

  private final PDDocument document;
  private final PDFRenderer renderer;
  private final Ocr.Recogniser recogniser;

  ScannedPages(PDDocument document, int pages, Ocr ocr) {
    PdfReader.checkLimit("scanned pages", pages, MAX_PAGES);
    this.recogniser = ocr.start();
    this.document = document;
    this.renderer = new PDFRenderer(document);
    renderer.setSubsamplingAllowed(true);
    for (COSObjectKey key : List.copyOf(document.getDocument().getXrefTable().keySet())) {
      if (document.getDocument().getObjectFromPool(key).getObject() instanceof COSStream picture) {
        Ocr.checkPixels(picture.getInt(COSName.WIDTH, 0), picture.getInt(COSName.HEIGHT, 0));
      }
    }
  }

  /** The page's paragraphs in that size; none if it has no text. */
  List<PageBlock> read(int number, float size) throws IOException {
    PDRectangle box = document.getPage(number - 1).getCropBox();
    double scale =
        Math.min(SCALE, Math.sqrt(MAX_DRAWN_PIXELS / (box.getWidth() * box.getHeight())));
    String text =
        recogniser.textOf(greyMap(renderer.renderImage(number - 1, (float) scale, ImageType.GRAY)));
    List<PageBlock> paragraphs = new ArrayList<>();
    for (String paragraph : text.split("\\n\\s*\\n", -1)) {
      if (!paragraph.isBlank()) {
        paragraphs.add(
            new PageBlock.Paragraph(
                new ArrayList<>(paragraph.strip().lines().toList()), size, FACE));
      }
    }
    return paragraphs;
  }

  /** The picture in the PGM format, which costs no time to compress. */
  private static byte[] greyMap(BufferedImage picture) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(
        ("P5\n" + picture.getWidth() + " " + picture.getHeight() + "\n255\n").getBytes(US_ASCII));
    file.writeBytes(((DataBufferByte) picture.getRaster().getDataBuffer()).getData());
    return file.toByteArray();
  }
}
