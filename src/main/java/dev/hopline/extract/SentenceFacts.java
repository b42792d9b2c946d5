package dev.hopline.extract;

import dev.hopline.core.Fact;
import dev.hopline.core.Names;
import dev.hopline.core.Origin;
import dev.hopline.core.Texts;
import dev.hopline.extract.NameFinder.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads triples off English sentences. It takes only a sentence's own subject and only connecting
 * words that look like a verb phrase, preferring few good triples to many.
 */
final class SentenceFacts {
  private static final double DIRECT_CONFIDENCE = 0.7;
  private static final double INFERRED_CONFIDENCE = 0.5;
  private static final int MAX_PREDICATE_WORDS = 6;

  private static final String PREPOSITION =
      "(?:of|by|in|at|on|to|for|from|with|as|into|under|after|through|via)";
  private static final String PAST =
      "(?:\\p{Ll}{2,}ed|born|built|written|made|known|held|led|run|won|sold|bought|kept|sent|wrote"
          + "|became|left|met|ran|took|taught|paid|shot|set)";
  private static final String AUXILIARY =
      "(?:is|are|was|were|has|have|had|can|cannot|will|must|may|should|does|do|did)";
  private static final String ADVERB = "(?:not|also|now|only|first|later|been|be|\\p{Ll}+ly)";

  /** "owns", "is owned by", "does not support", "is the capital of". */
  private static final Pattern VERB_PHRASE =
      Pattern.compile(
          String.format(
              "(?:%2$s )?(?:%1$s(?: %2$s){0,2}(?: (?:an?|the)(?: [\\p{Ll}-]+){1,2} %4$s"
                  + "| \\p{Ll}+ %4$s| (?!an?$|the$)\\p{Ll}+)|(?:%3$s|\\p{Ll}{2,}[^su\\W]s|has)"
                  + "(?: %4$s)?)",
              AUXILIARY, ADVERB, PAST, PREPOSITION));

  /** The end of "is a 1984 film directed by". */
  private static final Pattern PARTICIPLE =
      Pattern.compile("(?:^| )(" + PAST + " " + PREPOSITION + ")$");

  private static final Pattern COPULA = Pattern.compile("^(?:is|was|are|were) (?:an?|the) ");
  private static final Pattern NEW_CLAUSE =
      Pattern.compile("\\b(?:not|never|who|which|that|whose|when|where|while|but|if)\\b");
  private static final Pattern ARTICLE = Pattern.compile(" (?:an?|the)$");
  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)");
  private static final Set<String> PRONOUNS = Set.of("he", "she");
  private static final Set<String> ARTICLES = Set.of("the", "a", "an");

  private SentenceFacts() {}

  /** {@code topic} is what the document is about, and what an opening "he" or "she" stands for. */
  static List<Fact> statedIn(Sentence sentence, List<Name> found, @Nullable String topic) {
    if (sentence.words().isEmpty() || sentence.text().endsWith("?")) {
      return List.of();
    }
    List<Name> names = found.stream().filter(Name::sure).toList();
    String opener = sentence.words().get(0).lowerCase();
    int subjectAt = ARTICLES.contains(opener) ? 1 : 0;
    if (!names.isEmpty() && names.get(0).first() == subjectAt) {
      Name subject = names.get(0);
      if (sentence.words().get(subject.last()).isPossessive()) {
        return List.of();
      }
      return about(subject.text(), subject.last(), sentence, names, DIRECT_CONFIDENCE);
    }
    if (topic != null && PRONOUNS.contains(opener)) {
      return about(topic, 0, sentence, names, INFERRED_CONFIDENCE);
    }
    return List.of();
  }

  private static List<Fact> about(
      String subject, int subjectEnd, Sentence sentence, List<Name> names, double confidence) {
    List<Fact> facts = new ArrayList<>();
    for (Name object : names) {
      if (object.first() <= subjectEnd || Names.key(object.text()).equals(Names.key(subject))) {
        continue;
      }
      String between = between(sentence, subjectEnd, object.first());
      if (NEW_CLAUSE.matcher(between).find() && !isVerbPhrase(between)) {
        break;
      }
      // In "owns Acme's rival" or "returns XML-formatted text" the name is not the object.
      Word last = sentence.words().get(object.last());
      if (last.isPossessive() || last.text().matches(".*-\\p{Ll}+") || between.contains("(")) {
        continue;
      }
      Matcher participle = PARTICIPLE.matcher(between);
      if (isVerbPhrase(between)) {
        facts.add(new Fact(subject, between, object.text(), confidence, Origin.RULES));
      } else if (facts.isEmpty() && COPULA.matcher(between).find() && participle.find()) {
        facts.add(
            new Fact(
                subject, participle.group(1), object.text(), INFERRED_CONFIDENCE, Origin.RULES));
      }
    }
    return facts;
  }

  private static boolean isVerbPhrase(String words) {
    return words.chars().filter(character -> character == ' ').count() < MAX_PREDICATE_WORDS
        && VERB_PHRASE.matcher(words).matches();
  }

  /** The words between two others, without asides in brackets or the object's article. */
  private static String between(Sentence sentence, int before, int after) {
    List<Word> words = sentence.words();
    String text = sentence.text().substring(words.get(before).end(), words.get(after).start());
    String plain = Texts.oneLine(BRACKETS.matcher(text).replaceAll(" "));
    return ARTICLE.matcher(plain).replaceFirst("");
  }
}
