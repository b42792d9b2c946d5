package dev.hopline.read.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.read.Format;
import dev.hopline.read.ParserFailures;
import dev.hopline.read.PlainTextReader;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.html.HtmlReader;
import dev.hopline.read.office.RtfReader;
import dev.hopline.read.text.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Calendar;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.poi.hsmf.MAPIMessage;
import org.apache.poi.hsmf.datatypes.AttachmentChunks;
import org.apache.poi.hsmf.datatypes.StringChunk;
import org.apache.poi.hsmf.exceptions.ChunkNotFoundException;
import org.jspecify.annotations.Nullable;

/** Reads an Outlook message with its attachments. */
@Internal
public final class OutlookReader {
  private OutlookReader() {}

  public static ReadDocument read(byte[] bytes, Members attachments)
      throws IOException, ChunkNotFoundException {
    try (MAPIMessage message = new MAPIMessage(new ByteArrayInputStream(bytes))) {
      return read(message, attachments);
    }
  }

  private static ReadDocument read(MAPIMessage message, Members attachments)
      throws IOException, ChunkNotFoundException {
    attachments.checkDepth();
    message.setReturnNullOnMissingChunk(true);
    if (message.has7BitEncodingStrings()) {
      message.guess7BitEncoding();
    }
    for (AttachmentChunks attachment : message.getAttachmentFiles()) {
      add(attachment, attachments);
    }
    Calendar sent = message.getMessageDate();
    return new Mail(
            requireNonNullElse(message.getSubject(), ""),
            sender(message),
            requireNonNullElse(message.getDisplayTo(), ""),
            requireNonNullElse(message.getDisplayCC(), ""),
            sent == null ? null : sent.toInstant(),
            body(message))
        .with(attachments, Format.OUTLOOK);
  }

  /** Within Exchange, the address is a directory name that tells a reader nothing. */
  private static String sender(MAPIMessage message) throws ChunkNotFoundException {
    String name = requireNonNullElse(message.getDisplayFrom(), "");
    String address = valueOf(message.getMainChunks().getEmailFromChunk());
    return address.contains("@") && !name.contains(address) ? name + " <" + address + ">" : name;
  }

  private static String body(MAPIMessage message) throws IOException, ChunkNotFoundException {
    String html = message.getHtmlBody();
    String markdown = html == null ? "" : HtmlReader.wholePage(html);
    String text = requireNonNullElse(message.getTextBody(), "");
    if (markdown.isEmpty() && !text.isBlank()) {
      return PlainTextReader.read(TextDecoder.clean(text)).markdown();
    }
    String rtf = markdown.isEmpty() ? message.getRtfBody() : null;
    try {
      return rtf == null ? markdown : RtfReader.read(rtf.getBytes(ISO_8859_1)).markdown();
    } catch (HoplineException hasNoText) {
      return "";
    }
  }

  private static void add(AttachmentChunks attachment, Members attachments) {
    String name =
        Stream.of(
                attachment.getAttachLongFileName(),
                attachment.getAttachFileName(),
                attachment.getAttachDisplayName())
            .map(OutlookReader::valueOf)
            .filter(given -> !given.isBlank())
            .findFirst()
            .orElse("attachment");
    boolean shownInBody =
        attachment.getAttachContentId() != null
            && Format.ofName(name).equals(Optional.of(Format.PICTURE));
    if (attachment.isEmbeddedMessage()) {
      attachments.count(0);
      attachments.add(
          name,
          inner ->
              ParserFailures.explained(
                  "Outlook MSG", () -> read(attachment.getEmbeddedMessage(), inner)));
    } else if (attachment.getAttachData() != null && !shownInBody) {
      attachments.add(new Member(name, attachment.getAttachData().getValue(), null));
    }
  }

  private static String valueOf(@Nullable StringChunk chunk) {
    return chunk == null ? "" : requireNonNullElse(chunk.getValue(), "");
  }
}
