package dev.hopline.read.container;

import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.FileProperties;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is read of a mail in either format. Any text may be empty.
 *
 * @param body markdown
 */
record Mail(
    String subject, String from, String to, String cc, @Nullable Instant sent, String body) {
  ReadDocument with(Members attachments, Format format) {
    String date = sent == null ? "" : sent.toString();
    Blocks blocks = new Blocks();
    blocks.add(subject.isBlank() ? "" : Escapes.heading(1, Escapes.inline(subject)));
    blocks.add(
        Stream.of(line("From", from), line("To", to), line("Cc", cc), line("Date", date))
            .flatMap(Optional::stream)
            .collect(Collectors.joining("  \n")));
    blocks.add(body);
    FileProperties properties =
        new FileProperties()
            .put("title", subject)
            .put("from", from)
            .put("to", to)
            .put("date", date);
    return attachments.finish(format, blocks.toString(), properties);
  }

  private static Optional<String> line(String label, String value) {
    return Optional.of(Escapes.oneLine(value))
        .filter(text -> !text.isEmpty())
        .map(text -> label + ": " + Escapes.inline(text));
  }
}
