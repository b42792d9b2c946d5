package dev.hopline.index;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Texts;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.WrittenDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Finds the date of a document: in its title, its id, its metadata, or the start of its text. */
final class DocumentDate {
  private static final int OPENING_CHARS = 200;

  /** Keys of deadlines and other future dates, which say nothing about how new the document is. */
  private static final Pattern DEADLINE =
      Pattern.compile("(?i)expir|due|until|deadline|next|review|renew|(\\b|_)end");

  /** Metadata that changes when a file is merely touched. */
  private static final Pattern MODIFIED = Pattern.compile("(?i)modif|updat|edit|sync|fetch");

  private DocumentDate() {}

  /** A number such as 20250314, or 0. */
  static int of(DocumentInfo document, String firstChunk, Language language) {
    List<String> places = new ArrayList<>();
    List<String> lastResort = new ArrayList<>();
    places.add(requireNonNullElse(document.title(), ""));
    places.add(document.id());
    new TreeMap<>(document.metadata().values())
        .forEach(
            (key, value) -> {
              if (value instanceof String text && !DEADLINE.matcher(key).find()) {
                (MODIFIED.matcher(key).find() ? lastResort : places)
                    .add(Texts.head(text, OPENING_CHARS));
              }
            });
    places.add(Texts.head(firstChunk, OPENING_CHARS));
    places.addAll(lastResort);
    return places.stream()
        .flatMap(text -> WrittenDate.allIn(text, List.of(language)).stream())
        .filter(date -> date.year() != 0)
        .mapToInt(WrittenDate::number)
        .findFirst()
        .orElse(0);
  }
}
