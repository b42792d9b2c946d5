package dev.hopline.read.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.PlainTextReader;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.html.HtmlReader;
import dev.hopline.read.text.Encoding;
import dev.hopline.read.text.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.dom.field.ContentDispositionField;
import org.apache.james.mime4j.dom.field.ContentTypeField;
import org.apache.james.mime4j.dom.field.DateTimeField;
import org.apache.james.mime4j.field.LenientFieldParser;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;
import org.apache.james.mime4j.util.MimeUtil;
import org.jspecify.annotations.Nullable;

/** Reads a MIME mail with its attachments. */
@Internal
public final class EmlReader {
  private static final int MAX_NESTING = 50;
  private static final int MAX_HEADERS = 10_000;

  private final MimeTokenStream tokens =
      new MimeTokenStream(
          MimeConfig.copy(MimeConfig.PERMISSIVE).setMaxHeaderCount(MAX_HEADERS).build());
  private final Members attachments;
  private int parts;

  private EmlReader(Members attachments) {
    this.attachments = attachments;
  }

  public static ReadDocument read(byte[] bytes, Members attachments)
      throws IOException, MimeException {
    attachments.checkDepth();
    EmlReader reader = new EmlReader(attachments);
    // An attached mail is then one more attachment, and counts as a level of nesting.
    reader.tokens.setRecursionMode(RecursionMode.M_NO_RECURSE);
    reader.tokens.parse(new ByteArrayInputStream(asSent(bytes)));
    Map<String, Field> headers = reader.headers();
    if (headers.isEmpty()) {
      throw HoplineException.unreadable(
          "The file has no mail headers. To index it as it is, send it as text/plain.");
    }
    Date sent = parsed(headers.get("date")) instanceof DateTimeField field ? field.getDate() : null;
    return new Mail(
            text(headers.get("subject")),
            text(headers.get("from")),
            text(headers.get("to")),
            text(headers.get("cc")),
            sent == null ? null : sent.toInstant(),
            reader.body(headers, 0))
        .with(attachments, Format.EML);
  }

  /** An editor may have saved the mail with a byte-order mark, as UTF-16, or with bare returns. */
  private static byte[] asSent(byte[] bytes) {
    boolean marked = bytes.length > 1 && (bytes[0] < 0 || bytes[0] == 0 || bytes[1] == 0);
    byte[] plain = marked ? Encoding.of(bytes, null, null).text(bytes).getBytes(UTF_8) : bytes;
    boolean hasLineFeed = IntStream.range(0, plain.length).anyMatch(at -> plain[at] == '\n');
    return hasLineFeed
        ? plain
        : new String(plain, ISO_8859_1).replace('\r', '\n').getBytes(ISO_8859_1);
  }

  private Map<String, Field> headers() throws IOException, MimeException {
    Map<String, Field> headers = new HashMap<>();
    while (tokens.next() != EntityState.T_END_HEADER) {
      if (tokens.getState() == EntityState.T_FIELD) {
        headers.putIfAbsent(tokens.getField().getNameLowerCase(), tokens.getField());
      }
    }
    return headers;
  }

  /** The markdown of the part whose headers were just read. Attachments are added on the way. */
  private String body(Map<String, Field> headers, int depth) throws IOException, MimeException {
    ReadLimits.check(depth, MAX_NESTING, "levels of nesting");
    ReadLimits.check(++parts, Members.MAX_MEMBERS, "parts");
    if (tokens.next() != EntityState.T_START_MULTIPART) {
      return leaf(headers);
    }
    boolean alternatives = tokens.getBodyDescriptor().getMimeType().equals("multipart/alternative");
    List<String> texts = new ArrayList<>();
    while (tokens.next() != EntityState.T_END_MULTIPART) {
      if (tokens.getState() == EntityState.T_START_BODYPART) {
        texts.add(body(headers(), depth + 1));
      }
    }
    texts.removeIf(String::isBlank);
    // The last of the alternatives is the richest.
    return alternatives && !texts.isEmpty()
        ? texts.get(texts.size() - 1)
        : String.join("\n\n", texts);
  }

  private String leaf(Map<String, Field> headers) throws IOException {
    Threads.stopIfInterrupted();
    String type = tokens.getBodyDescriptor().getMimeType().toLowerCase(Locale.ROOT);
    ContentTypeField typeField =
        parsed(headers.get("content-type")) instanceof ContentTypeField field ? field : null;
    ContentDispositionField disposition =
        parsed(headers.get("content-disposition")) instanceof ContentDispositionField field
            ? field
            : null;
    String charset = typeField == null ? null : typeField.getCharset();
    String name = disposition == null ? null : disposition.getFilename();
    name = name == null && typeField != null ? typeField.getParameter("name") : name;
    boolean attached = disposition != null && disposition.isAttachment();
    byte[] bytes = tokens.getDecodedInputStream().readAllBytes();
    if (!attached && name == null && type.matches("text/(?:plain|html)")) {
      return markdownOf(bytes, type.equals("text/html"), charset);
    }
    // Logos in signatures, the styles of a saved page and digital signatures say nothing.
    boolean decoration =
        (!attached && (name == null || type.startsWith("image/")) && !type.startsWith("message/"))
            || type.endsWith("-signature");
    if (!decoration) {
      String fileName =
          name == null
              ? "attachment " + parts
              : DecoderUtil.decodeEncodedWords(name, DecodeMonitor.SILENT);
      // Mail programs label files carelessly, so a known extension goes first.
      String label = Format.ofName(fileName).isPresent() ? "application/octet-stream" : type;
      attachments.add(
          new Member(fileName, bytes, charset == null ? label : label + "; charset=" + charset));
    }
    return "";
  }

  private static String markdownOf(byte[] bytes, boolean isHtml, @Nullable String charset) {
    String text = TextDecoder.clean(Encoding.of(bytes, null, charset).text(bytes));
    return isHtml ? HtmlReader.wholePage(text) : PlainTextReader.read(text).markdown();
  }

  private static @Nullable Field parsed(@Nullable Field raw) {
    return raw == null ? null : LenientFieldParser.getParser().parse(raw, DecodeMonitor.SILENT);
  }

  private static String text(@Nullable Field header) {
    return header == null
        ? ""
        : DecoderUtil.decodeEncodedWords(MimeUtil.unfold(header.getBody()), DecodeMonitor.SILENT);
  }
}
