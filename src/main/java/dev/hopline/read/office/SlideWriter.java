package dev.hopline.read.office;

import dev.hopline.core.LocationMarkers;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.FileProperties;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a presentation's slides as markdown, each under its marker and its title. */
final class SlideWriter {
  private final Blocks blocks = new Blocks();
  private int slides;
  private int hidden;
  private @Nullable String title;

  /** The body and the speaker's notes are markdown. Any of the three may be empty. */
  void add(String slideTitle, String body, String notes) {
    slides++;
    if (slideTitle.isBlank() && body.isEmpty() && notes.isEmpty()) {
      return;
    }
    if (slides == 1) {
      title = slideTitle;
    }
    blocks.add(LocationMarkers.slide(slides));
    // A slide without a title must not fall under the heading of the one before it.
    blocks.add(
        Escapes.heading(2, slideTitle.isBlank() ? "Slide " + slides : Escapes.inline(slideTitle)));
    blocks.add(body);
    blocks.add(notes.isEmpty() ? "" : "**Notes**\n\n" + notes);
  }

  void skipHidden() {
    slides++;
    hidden++;
  }

  /** That of the first slide. */
  @Nullable String title() {
    return title;
  }

  ReadDocument finish(Format format, FileProperties properties) {
    return ReadDocument.of(
        format,
        blocks.toString(),
        properties,
        hidden == 0 ? List.of() : List.of("Hidden slides were left out: " + hidden + "."));
  }
}
