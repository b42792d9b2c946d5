package dev.hopline.extract;

import dev.hopline.core.Fact;
import dev.hopline.core.Names;
import dev.hopline.core.Sentences;
import dev.hopline.core.Span;
import dev.hopline.extract.NameFinder.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the subject of each English sentence, and has {@link SentenceFacts} read what is said of
 * it. Reads one document in order, since a pronoun depends on the sentence before it.
 */
final class ProseFacts {
  private static final double DIRECT_CONFIDENCE = 0.7;
  private static final double INFERRED_CONFIDENCE = 0.5;
  private static final int MAX_SENTENCE_CHARS = 1_000;
  private static final int MAX_NOUN_WORDS = 2;
  private static final int DESCRIBING_SENTENCES = 8;
  private static final Pattern HEADING_WORD =
      Pattern.compile("[A-Z]{5,}|Description|Summary|Note|View");
  private static final Pattern PLURAL = Pattern.compile(".*[^su]s");
  private static final Pattern ARTICLE = Pattern.compile("^(?:The|An?) ");

  private static final Set<String> ARTICLES = Set.of("the", "a", "an");
  private static final Set<String> PRONOUNS = Set.of("He", "She", "It", "This");
  private static final Set<String> COPULAS = Set.of("is", "was");

  /** After "this", these point at the text or at what was just said, not at the page's subject. */
  private static final Set<String> NOT_THE_SUBJECT =
      CommonWords.words(
          """
          page section guide tutorial topic chapter article document post example sample walkthrough
          table list step procedure command code snippet parameter option value setting field
          property attribute flag argument file folder directory request response output error
          message issue problem change update release version approach process behavior behaviour
          feature functionality information data time year week month season way case method
          """);

  private final Topics topics;
  private final NameFinder finder;
  private List<String> section = List.of();

  /** Whether the sentence before had a subject of its own, which a pronoun would now stand for. */
  private boolean digressed;

  private int sentencesInSection;

  ProseFacts(Topics topics, NameFinder finder) {
    this.topics = topics;
    this.finder = finder;
  }

  List<RuleFact> read(Line line) {
    if (!line.headings().equals(section)) {
      section = line.headings();
      sentencesInSection = 0;
      digressed = false;
    }
    digressed &= line.kind() == Line.Kind.CONTINUATION;
    List<RuleFact> findings = new ArrayList<>();
    for (Span span : Sentences.spans(line.text())) {
      String quote = span.of(line.text());
      String text = quote.replace("`", "");
      Sentence sentence = new Sentence(text, Word.in(text));
      if (sentence.words().size() > 2
          && text.length() <= MAX_SENTENCE_CHARS
          && Field.in(text).isEmpty()) {
        for (Fact fact : factsOf(sentence, quote)) {
          findings.add(new RuleFact(fact, List.of(fact.subject(), fact.object())));
        }
        sentencesInSection++;
      }
    }
    return findings;
  }

  private List<Fact> factsOf(Sentence sentence, String quote) {
    String topic = topics.ofPronouns(section).orElse(null);
    int start = ARTICLES.contains(sentence.words().get(0).lowerCase()) ? 1 : 0;
    String opener = sentence.words().get(start).text();
    if (CommonWords.isFunctionWord(opener) && !PRONOUNS.contains(opener)) {
      digressed |= !topics.isOpeningSection(section);
      return List.of();
    }
    List<Name> names =
        finder.find(sentence).stream().map(name -> NameFinder.completed(name, sentence)).toList();
    SentenceFacts facts = new SentenceFacts(sentence, names, topic, quote);
    int topicEnd = topic == null ? -1 : endOfTopic(sentence, start, topic, names);
    if (topic != null && topicEnd >= 0) {
      digressed = false;
      return facts.about(topic, topicEnd, DIRECT_CONFIDENCE);
    }
    int pronounEnd = topic == null ? -1 : endOfPronoun(sentence, topic);
    if (topic != null && pronounEnd >= 0) {
      return facts.about(topic, pronounEnd, INFERRED_CONFIDENCE);
    }
    Optional<Name> subject = names.stream().filter(name -> name.first() == start).findFirst();
    // A page opens by describing its subject, often without naming it.
    boolean describing =
        sentencesInSection < DESCRIBING_SENTENCES && topics.isOpeningSection(section);
    Optional<Fact> onTopic = subject.filter(Name::sure).flatMap(facts::onTopic);
    if (describing && !digressed && onTopic.isPresent()) {
      return List.of(onTopic.get());
    }
    digressed = !describing || subject.filter(name -> isBeforeCopula(name, sentence)).isPresent();
    return subject
        .filter(name -> !holdsHeading(name, sentence))
        .filter(
            name -> name.sure() || (name.first() == name.last() && isBeforeCopula(name, sentence)))
        .map(name -> facts.about(name.text(), name.last(), DIRECT_CONFIDENCE))
        .orElse(List.of());
  }

  /** Plain text often runs a heading into the sentence: "SUMMARY The server is". */
  private static boolean holdsHeading(Name name, Sentence sentence) {
    List<Word> words = sentence.words().subList(name.first(), name.last() + 1);
    return words.size() > 1
        && (HEADING_WORD.matcher(words.get(0).text()).matches()
            || words.stream()
                .anyMatch(
                    word ->
                        !word.text().equals("A")
                            && word.hasCapital()
                            && CommonWords.isFunctionWord(word.text())));
  }

  private static boolean isBeforeCopula(Name name, Sentence sentence) {
    int next = name.last() + 1;
    return next < sentence.words().size() && COPULAS.contains(sentence.words().get(next).text());
  }

  /** The last word of the topic's name, if the sentence opens with that; else -1. */
  private static int endOfTopic(Sentence sentence, int start, String topic, List<Name> names) {
    String name = ARTICLE.matcher(topic).replaceFirst("");
    if (!sentence
        .text()
        .regionMatches(true, sentence.words().get(start).start(), name, 0, name.length())) {
      return -1;
    }
    int last = start + Word.in(name).size() - 1;
    boolean opens =
        last >= start
            && last < sentence.words().size()
            && Names.key(sentence.text(start, last)).equals(Names.key(name));
    return opens && names.stream().noneMatch(other -> other.first() <= last && other.last() > last)
        ? last
        : -1;
  }

  /** The last word of an opening "it", "she" or "this service" that stands for the topic, or -1. */
  private int endOfPronoun(Sentence sentence, String topic) {
    List<Word> words = sentence.words();
    return switch (words.get(0).text()) {
      case "He", "She" -> Value.nameIn(topic).isPresent() && !digressed ? 0 : -1;
      case "It" -> digressed ? -1 : 0;
      case "This" -> endOfNoun(sentence, topic);
      case "The" -> Names.words(topic).contains(words.get(1).text()) ? 1 : -1;
      default -> -1;
    };
  }

  private int endOfNoun(Sentence sentence, String topic) {
    List<Word> words = sentence.words();
    boolean describing =
        topics.isOpeningSection(section) ? sentencesInSection < DESCRIBING_SENTENCES : !digressed;
    for (int last = 1; last <= MAX_NOUN_WORDS && last + 1 < words.size(); last++) {
      String noun = words.get(last).lowerCase();
      if (NOT_THE_SUBJECT.contains(noun)
          || CommonWords.isFunctionWord(noun)
          || PLURAL.matcher(noun).matches()) {
        return -1;
      }
      if (SentenceFacts.opensVerbPhrase(words.get(last + 1).text())
          && (describing || Names.words(topic).contains(noun))) {
        digressed = false;
        return last;
      }
    }
    return -1;
  }
}
