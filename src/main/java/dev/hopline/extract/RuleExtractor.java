package dev.hopline.extract;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Entity;
import dev.hopline.core.Extraction;
import dev.hopline.core.Fact;
import dev.hopline.core.Internal;
import dev.hopline.core.Mention;
import dev.hopline.core.Mention.Role;
import dev.hopline.core.Metadata;
import dev.hopline.core.Origin;
import dev.hopline.core.Passage;
import dev.hopline.core.Texts;
import dev.hopline.extract.NameFinder.Name;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the mentions and facts of one document's passages by rules alone. */
@Internal
public final class RuleExtractor {
  /** Inline code that names something: it has an inner capital, an underscore or a dot. */
  private static final Pattern IDENTIFIER =
      Pattern.compile("[@.]?(\\p{L}[\\w.]{0,60}(?:\\p{Lu}|[_.]\\p{L})\\w{0,60})(?:\\(\\))?");

  /** Without capitals, names show as titles in brackets and as loan words. */
  private static final Pattern UNSPACED_NAME =
      Pattern.compile(
          "[《「『]([^《》「」『』\\n]{2,30})[》」』]|([\\p{IsKatakana}][\\p{IsKatakana}ー・]{3,30})");

  private static final int MAX_SECTION_WORDS = 6;

  /** A long document repeats its names, and one copy of each is enough. */
  private final Map<Mention, Mention> seen = new HashMap<>();

  private final NameFinder finder;
  private final @Nullable Entity subject;
  private final DocumentFacts facts;

  /** For a document without front matter. */
  public RuleExtractor(@Nullable String title, List<Passage> passages) {
    this(new DocumentInfo("", title, null, Metadata.EMPTY), List.of(), passages);
  }

  /**
   * Reads the whole document, to learn what it is about, how it writes its words and what it
   * states.
   *
   * @param frontMatterKeys the keys of the metadata that came from front matter, if that is known
   */
  public RuleExtractor(
      DocumentInfo document, @Nullable List<String> frontMatterKeys, List<Passage> passages) {
    Casing casing = new Casing();
    for (Passage passage : passages) {
      Sentence.in(passage.prose()).forEach(casing::learn);
    }
    this.finder = new NameFinder(casing);
    this.subject = Subjects.of(document.title(), passages, finder).orElse(null);
    if (subject != null && Word.in(subject.name()).size() == 1) {
      casing.learnName(subject.name());
    }
    String page = subject == null ? null : subject.name();
    this.facts = new DocumentFacts(page, passages, casing);
    if (page != null && !passages.isEmpty()) {
      facts.add(passages.get(0), FrontMatterFacts.of(page, document.metadata(), frontMatterKeys));
    }
  }

  /** The passage must be one of those that this extractor was made with. */
  public Extraction extract(Passage passage) {
    MentionSet mentions = new MentionSet(Origin.RULES);
    if (subject != null) {
      mentions.add(subject, Role.SUBJECT);
    }
    addSection(passage, mentions);
    Role named = facts.isBulkData(passage) ? Role.PART : Role.NAMED;
    for (Sentence sentence : Sentence.in(passage.prose())) {
      List<Name> names = finder.find(sentence);
      for (Name name : names) {
        mentions.add(Entity.named(name.text()), name.sure() ? named : Role.PART);
      }
      for (Entity defined : Acronyms.definedIn(sentence)) {
        mentions.add(defined, Role.NAMED);
      }
    }
    addIdentifiers(passage, mentions, named);
    addUnspacedNames(passage, mentions);
    Map<String, Fact> stated = new LinkedHashMap<>();
    for (RuleFact finding : facts.in(passage)) {
      stated.putIfAbsent(finding.fact().key(), finding.fact());
      finding.names().forEach(name -> mentions.add(Entity.named(name), Role.NAMED));
    }
    List<Mention> shared =
        mentions.toList().stream().map(one -> seen.computeIfAbsent(one, first -> first)).toList();
    return new Extraction(shared, List.copyOf(stated.values()));
  }

  private static void addSection(Passage passage, MentionSet mentions) {
    if (passage.headings().isEmpty()) {
      return;
    }
    String heading = passage.headings().get(passage.headings().size() - 1);
    if (Word.in(heading).size() <= MAX_SECTION_WORDS && !CommonWords.isNoNameAlone(heading)) {
      mentions.add(Entity.named(Subjects.withoutBracket(heading)), Role.SECTION);
    }
  }

  private static void addIdentifiers(Passage passage, MentionSet mentions, Role role) {
    for (String code : passage.codeSpans()) {
      Matcher identifier = IDENTIFIER.matcher(code);
      if (identifier.matches() && !CommonWords.isNoNameAlone(identifier.group(1))) {
        mentions.add(Entity.named(identifier.group(1)), role);
      }
    }
  }

  private static void addUnspacedNames(Passage passage, MentionSet mentions) {
    if (Texts.isAscii(passage.prose())) {
      return;
    }
    Matcher name = UNSPACED_NAME.matcher(passage.prose());
    while (name.find()) {
      boolean bracketed = name.group(1) != null;
      mentions.add(Entity.named(name.group(bracketed ? 1 : 2)), bracketed ? Role.NAMED : Role.PART);
    }
  }
}
