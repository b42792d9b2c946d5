package dev.hopline.source.web;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.source.sync.Sync;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Matches a feed's entries to their stored documents, each of which keeps its first key. An entry
 * is identified by its id. Its link is used only where there is no id, since many feeds give all
 * entries the same one.
 */
final class FeedKeys {
  private final Map<String, EntryNote> byKey = new HashMap<>();
  private final Map<String, EntryNote> byId = new HashMap<>();
  private final Map<String, List<EntryNote>> byLink = new HashMap<>();
  private final Set<String> sharedLinks = new HashSet<>(Set.of(""));
  private final Map<String, FeedEntry> taken = new HashMap<>();
  private final Sync sync;

  private FeedKeys(Sync sync, List<FeedEntry> entries) {
    this.sync = sync;
    sync.knownIds().forEach(id -> sync.note(id, EntryNote.class).ifPresent(this::remember));
    Map<String, String> titles = new HashMap<>();
    for (FeedEntry entry : entries) {
      String title = requireNonNullElse(entry.title(), entry.html());
      if (!titles.computeIfAbsent(entry.canonicalLink(), link -> title).equals(title)) {
        sharedLinks.add(entry.canonicalLink());
      }
    }
  }

  /** The entries by their keys, in their order. Of several with one key, one is left. */
  static Map<String, FeedEntry> of(Sync sync, List<FeedEntry> entries) {
    return new FeedKeys(sync, entries).assign(entries);
  }

  private void remember(EntryNote note) {
    byKey.put(note.key(), note);
    if (note.id() != null) {
      byId.put(note.id(), note);
    }
    if (!note.link().isEmpty()) {
      byLink.computeIfAbsent(note.link(), link -> new ArrayList<>()).add(note);
    }
  }

  /** Entries with a known key are matched first, so that no other entry takes their documents. */
  private Map<String, FeedEntry> assign(List<FeedEntry> entries) {
    IdentityHashMap<FeedEntry, String> keys = new IdentityHashMap<>();
    for (FeedEntry entry : entries) {
      knownKey(entry).ifPresent(key -> keys.put(entry, take(key, entry)));
    }
    Map<String, FeedEntry> inOrder = new LinkedHashMap<>();
    for (FeedEntry entry : entries) {
      String key = keys.computeIfAbsent(entry, unknown -> take(inheritedOrNewKey(entry), entry));
      inOrder.put(key, taken.get(key));
    }
    return inOrder;
  }

  private String take(String key, FeedEntry entry) {
    if (taken.putIfAbsent(key, entry) == null && !byKey.containsKey(key)) {
      remember(EntryNote.of(key, entry));
    }
    return key;
  }

  private Optional<String> knownKey(FeedEntry entry) {
    if (entry.id() != null) {
      return Optional.of(entry.key()).filter(byKey::containsKey);
    }
    EntryNote sameTitleAndDate = byKey.get(entry.digestKey());
    if (sameTitleAndDate != null && entry.links().contains(sameTitleAndDate.link())) {
      return Optional.of(sameTitleAndDate.key());
    }
    return isNamedByLink(entry)
        ? entry.linkKeys().filter(byKey::containsKey).findFirst()
        : Optional.empty();
  }

  private boolean isNamedByLink(FeedEntry entry) {
    return !sharedLinks.contains(entry.canonicalLink())
        && byLink.getOrDefault(entry.canonicalLink(), List.of()).size() < 2;
  }

  private String inheritedOrNewKey(FeedEntry entry) {
    List<EntryNote> ofItsLink =
        entry.links().stream()
            .flatMap(link -> byLink.getOrDefault(link, List.of()).stream())
            .toList();
    Stream<EntryNote> ofItsId =
        Stream.ofNullable(entry.id()).map(byId::get).filter(Objects::nonNull);
    return Stream.of(
            ofItsLink.stream().filter(note -> hasSameText(entry, note)),
            ofItsId.filter(this::isFree),
            ofItsLink.stream().filter(note -> isFree(note) && isEditOf(entry, note)))
        .flatMap(notes -> notes)
        .map(EntryNote::key)
        .findFirst()
        .orElseGet(
            () -> entry.id() != null || isNamedByLink(entry) ? entry.key() : entry.digestKey());
  }

  private boolean isFree(EntryNote note) {
    return !taken.containsKey(note.key());
  }

  private boolean hasSameText(FeedEntry entry, EntryNote note) {
    FeedEntry holder = taken.get(note.key());
    if (holder != null) {
      return holder.textDigest().equals(entry.textDigest());
    }
    return entry.textDigest().equals(note.text()) || entry.formerStamp().equals(note.stamp());
  }

  /**
   * Whether the entry is an edited version of the noted one. Unless both have ids, that is judged
   * by link, and by title too if one has an id.
   */
  private boolean isEditOf(FeedEntry entry, EntryNote note) {
    if (!isNamedByLink(entry) || (entry.id() != null && note.hasId())) {
      return false;
    }
    return (entry.id() == null && !note.hasId())
        || sync.intake()
            .held(sync.intake().idOf(note.key()))
            .filter(stored -> Objects.equals(stored.info().title(), entry.title()))
            .isPresent();
  }
}
