package dev.hopline.digest;

import dev.hopline.answer.MarkerFilter;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Texts;
import dev.hopline.store.Chunks;
import dev.hopline.store.Document;
import dev.hopline.store.DocumentChange;
import dev.hopline.store.TenantStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that happened to one document in a period.
 *
 * @param passage the chunk that shows the change; absent if the document is gone
 */
record ChangedDocument(
    String id,
    DocumentChange.Kind kind,
    String title,
    @Nullable String url,
    TextChange text,
    Chunks.@Nullable Embedded passage) {
  private static final int TITLE_CHARS = 120;
  private static final int SENTENCES_QUOTED = 2;
  private static final int QUOTE_CHARS = 240;
  private static final int CHARS_BEFORE_DIFFERENCE = 80;

  /** Takes the changes oldest first. */
  static List<ChangedDocument> in(TenantStore tenant, List<DocumentChange> changes) {
    Map<String, List<DocumentChange>> byDocument = new LinkedHashMap<>();
    changes.forEach(
        change ->
            byDocument.computeIfAbsent(change.documentId(), id -> new ArrayList<>()).add(change));
    return byDocument.values().stream().map(history -> of(tenant, history)).toList();
  }

  private static ChangedDocument of(TenantStore tenant, List<DocumentChange> history) {
    String id = history.get(0).documentId();
    DocumentChange.Kind kind = netKindOf(history);
    Optional<DocumentInfo> stored =
        kind == DocumentChange.Kind.DELETED
            ? Optional.empty()
            : tenant.documents().find(id).map(Document::info);
    if (stored.isEmpty()) {
      return new ChangedDocument(id, kind, id, null, TextChange.NONE, null);
    }
    TextChange text =
        kind == DocumentChange.Kind.CHANGED
            ? TextChange.of(
                history.stream().map(DocumentChange::diff).filter(Objects::nonNull).toList())
            : TextChange.NONE;
    Chunks.Embedded passage = tenant.chunks().firstHolding(id, text.firstAdded()).orElse(null);
    if (kind == DocumentChange.Kind.ADDED && passage != null) {
      text = TextChange.ofOpening(passage.chunk().text());
    }
    return new ChangedDocument(
        id, kind, stored.get().displayTitle(), stored.get().url(), text, passage);
  }

  private static DocumentChange.Kind netKindOf(List<DocumentChange> history) {
    if (history.get(history.size() - 1).kind() == DocumentChange.Kind.DELETED) {
      return DocumentChange.Kind.DELETED;
    }
    boolean isNew = history.stream().anyMatch(change -> change.kind() == DocumentChange.Kind.ADDED);
    return isNew ? DocumentChange.Kind.ADDED : DocumentChange.Kind.CHANGED;
  }

  /** One line, in which nothing of the document can pass for a marker. */
  String describe() {
    String name = Texts.head(title, TITLE_CHARS);
    String line =
        switch (kind) {
          case ADDED ->
              "Added: "
                  + name
                  + (text.added().isEmpty() ? "" : ": " + quoted(text.added(), List.of()));
          case CHANGED -> "Changed: " + name + ": " + difference();
          case DELETED -> "Removed: " + name;
        };
    return MarkerFilter.quoted(Texts.oneLine(line));
  }

  private String difference() {
    String before = quoted(text.removed(), text.added());
    String after = quoted(text.added(), text.removed());
    if (text.removed().isEmpty()) {
      return text.added().isEmpty() ? "its text is the same." : "it now also says " + after;
    }
    return text.added().isEmpty() ? "it no longer says " + before : before + " is now " + after;
  }

  /** Of a long text, the part where it starts to differ from the other. */
  private static String quoted(List<String> sentences, List<String> others) {
    String text = opening(sentences);
    int start = 0;
    if (text.length() > QUOTE_CHARS) {
      int differs = Arrays.mismatch(text.toCharArray(), opening(others).toCharArray());
      start = text.lastIndexOf(' ', differs - CHARS_BEFORE_DIFFERENCE) + 1;
    }
    String part = Texts.head(text.substring(start), QUOTE_CHARS);
    boolean goesOn = start + part.length() < text.length() || sentences.size() > SENTENCES_QUOTED;
    return "\"" + (start > 0 ? "… " : "") + part + (goesOn ? " …" : "") + "\"";
  }

  private static String opening(List<String> sentences) {
    return sentences.stream().limit(SENTENCES_QUOTED).collect(Collectors.joining(" "));
  }

  Digest.Reference reference(int marker) {
    if (passage == null) {
      return new Digest.Reference(marker, id, kind, title, url, null, null);
    }
    String quote = text.firstAdded();
    boolean verbatim = !quote.isEmpty() && passage.chunk().text().contains(quote);
    return new Digest.Reference(
        marker, id, kind, title, url, passage.chunk().id(), verbatim ? quote : null);
  }
}
