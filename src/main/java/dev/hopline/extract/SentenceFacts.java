package dev.hopline.extract;

import dev.hopline.core.Fact;
import dev.hopline.core.Names;
import dev.hopline.core.Origin;
import dev.hopline.core.Texts;
import dev.hopline.extract.NameFinder.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Extracts from an English sentence the triples about its subject. The predicate must look like a
 * verb phrase and the object must be a whole name, which favours precision over recall.
 */
final class SentenceFacts {
  private static final double INFERRED_CONFIDENCE = 0.5;
  private static final int MAX_PREDICATE_WORDS = 6;

  private static final String PREPOSITION =
      "(?:of|by|in|at|on|to|for|from|with|as|into|under|after|through|via|near|inside|within)";
  private static final String PAST =
      "(?:\\p{Ll}{2,}ed|born|built|written|made|known|held|led|run|won|sold|bought|kept|sent|wrote"
          + "|became|left|met|ran|took|taught|paid|shot|set|found|overseen|driven|drawn|stood)";
  private static final String AUXILIARY =
      "(?:is|are|was|were|has|have|had|can|cannot|will|must|may|should|does|do|did)";
  private static final String ADVERB =
      "(?:not|also|now|only|first|later|been|be|still|no longer|\\p{Ll}+ly)";
  private static final String PRESENT = "\\p{Ll}{2,}[^su\\W]s";

  /** Before a preposition, any other word that ends in "s" is likelier a plural: "tools in". */
  private static final String PRESENT_BEFORE_PREPOSITION =
      "(?:applies|belongs|comes|communicates|competes|complies|connects|consists|departs|depends"
          + "|docks|flows|integrates|interacts|lies|listens|lives|operates|plays|publishes|reads"
          + "|relies|reports|resides|runs|sails|serves|ships|sits|specializes|stands|stays"
          + "|subscribes|talks|teaches|works|writes)";

  /** "owns", "is owned by", "does not support", "is the capital of". */
  private static final Pattern VERB_PHRASE =
      Pattern.compile(
          String.format(
              "(?:%2$s )?(?:%1$s(?: %2$s){0,2}(?: (?:an?|the)(?: [\\p{Ll}-]+){1,2} %4$s"
                  + "| \\p{Ll}+ %4$s| looked after by)"
                  + "|(?:has|have|had)(?: %2$s){0,2} %3$s"
                  + "|(?:can|cannot|will|must|may|should|does|do|did)(?: %2$s){0,2} (?!be$|an?$|the$)\\p{Ll}+"
                  + "|%3$s(?: %4$s)?|%5$s|has|%6$s %4$s)",
              AUXILIARY, ADVERB, PAST, PREPOSITION, PRESENT, PRESENT_BEFORE_PREPOSITION));

  private static final Pattern VERB =
      Pattern.compile(String.join("|", AUXILIARY, ADVERB, PAST, PRESENT));

  /** What somebody said is no fact about them, and "allows X to" does not end at X. */
  private static final Pattern NO_RELATION =
      Pattern.compile(
          "\\b(?:sa(?:ys?|id)|tells?|told|ask(?:s|ed)?|think(?:s)?|believe[sd]?|suggest(?:s|ed)?|claim(?:s|ed)?"
              + "|note[sd]|added|argue[sd]|admit(?:s|ted)|insist(?:s|ed)|explain(?:s|ed)|feels|hopes|wants?|wanted"
              + "|allow(?:s|ed)?|lets?|enables?|helps?|helped|gives?|given|makes?|means|ensures?|assumes|expects?"
              + "|the likes of|presents|finds|forces|understands|causes?|stated|called|calls|described|accused|urged|put|sent|took|seems|appears|looks|was|is|as|does)$");

  /** The end of "is a 1984 film directed by". */
  private static final Pattern PARTICIPLE =
      Pattern.compile("(?:^| )(" + PAST + " " + PREPOSITION + ")$");

  private static final Pattern COPULA = Pattern.compile("^(?:is|was|are|were) (?:an?|the) ");
  private static final Pattern NEW_CLAUSE =
      Pattern.compile(
          "\\b(?:not|never|who|which|that|whose|when|where|while|but|if|about|to)\\b(?!$)");
  private static final Pattern ARTICLE = Pattern.compile(" (?:an?|the|our)$");
  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)");
  private static final Pattern YEAR =
      Pattern.compile(" (?:in|since) \\d{4}(?= " + PREPOSITION + "$)");
  private static final Pattern AND = Pattern.compile("^,? ?and (?:it )?");
  private static final Pattern ENUMERATION = Pattern.compile(",|,? ?and");
  private static final Pattern REST_OF_LIST =
      Pattern.compile("(?:, [^,.]{1,40}?){0,12},? and \\p{Lu}");
  private static final Pattern ACRONYM_OF_BOTH =
      Pattern.compile(" and (?:\\p{Lu}\\p{Ll}+ ){1,2}\\(\\p{Lu}{3,}\\)");
  private static final Pattern NAMES_BEFORE_WORD =
      Pattern.compile(
          "(?:,(?: \\p{Lu}[\\w-]*+){1,4}){0,8},? (?:and|or)(?: \\p{Lu}[\\w-]*+){1,4} (\\p{Ll}++)");

  /** An adjective such as "Java-based", or a kind of thing such as "APIs". */
  private static final Pattern NO_THING = Pattern.compile("-\\p{Ll}+$|^\\p{Lu}{2,}s$");

  private static final Pattern ATTACHED =
      Pattern.compile("['’/–®™=-]| [/$]|, (?:\\p{Lu}\\w++ )?or ");
  private static final Pattern MONTH =
      Pattern.compile("(?:Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)(?: \\d+)?");
  private static final Pattern NOT_AFTER_OBJECT = Pattern.compile(AUXILIARY + "|the|an?|of|or");
  private static final Pattern OF_ANOTHER_NOUN =
      Pattern.compile(" (?:by|with|from|on|in|of) |[;:]");
  private static final Pattern FULL_STOP = Pattern.compile("[.!][\"”’)]?$");
  private static final Pattern OPENS_WITH_AUXILIARY = Pattern.compile(AUXILIARY + " ");
  private static final Pattern THIS_THING = Pattern.compile(" (.+) this \\p{Ll}+\\.");
  private static final Pattern VERB_AND_IT =
      Pattern.compile(" (" + PRESENT + ") it(?:\\.$|, and )");

  private final Sentence sentence;
  private final List<Name> names;
  private final @Nullable String topic;
  private final String quote;

  /** {@code topic} is what "this service" stands for. */
  SentenceFacts(Sentence sentence, List<Name> names, @Nullable String topic, String quote) {
    this.sentence = sentence;
    this.names = names.stream().filter(Name::sure).toList();
    this.topic = topic;
    this.quote = quote;
  }

  static boolean opensVerbPhrase(String word) {
    return VERB.matcher(word).matches();
  }

  /** The facts about a subject that ends with the word at {@code subjectEnd}. */
  List<Fact> about(String subject, int subjectEnd, double confidence) {
    List<Fact> facts = new ArrayList<>();
    if (sentence.text().endsWith("?") || sentence.words().get(subjectEnd).isPossessive()) {
      return facts;
    }
    int from = subjectEnd;
    for (Name object : names) {
      if (object.first() <= from) {
        continue;
      }
      String between = between(from, object.first());
      Optional<String> predicate =
          facts.isEmpty()
              ? firstPredicate(between)
              : nextPredicate(between, facts.get(facts.size() - 1), object);
      if (predicate.isPresent()
          && isWholeObject(object)
          && !isStartOfTitle(predicate.get(), object)) {
        double sure =
            facts.isEmpty() && !predicate.get().equals(between) ? INFERRED_CONFIDENCE : confidence;
        facts.add(new Fact(subject, predicate.get(), object.text(), sure, Origin.RULES, quote));
        from = object.last();
      }
    }
    // As in "Ada Quill manages this plant."
    Matcher ofTopic =
        THIS_THING.matcher(sentence.text().substring(sentence.words().get(subjectEnd).end()));
    if (topic != null
        && sentence.text().contains(" this ")
        && ofTopic.matches()
        && isVerbPhrase(ofTopic.group(1))) {
      facts.add(
          new Fact(subject, ofTopic.group(1), topic, INFERRED_CONFIDENCE, Origin.RULES, quote));
    }
    facts.removeIf(fact -> Names.key(fact.object()).equals(Names.key(subject)));
    return facts;
  }

  /** The fact of a sentence such as "Team Yew maintains it.", where "it" is the topic. */
  Optional<Fact> onTopic(Name subject) {
    Matcher clause = VERB_AND_IT.matcher(restAfter(subject));
    if (topic == null || !clause.lookingAt() || !isVerbPhrase(clause.group(1))) {
      return Optional.empty();
    }
    return Optional.of(
        new Fact(subject.text(), clause.group(1), topic, INFERRED_CONFIDENCE, Origin.RULES, quote));
  }

  private Optional<String> firstPredicate(String between) {
    if (isVerbPhrase(between)) {
      return Optional.of(between);
    }
    Matcher participle = PARTICIPLE.matcher(between);
    if (!COPULA.matcher(between).find()
        || NEW_CLAUSE.matcher(between).find()
        || !participle.find()) {
      return Optional.empty();
    }
    // After a preposition or a comma, the participle may belong to another noun.
    String described = between.substring(0, participle.start());
    return OF_ANOTHER_NOUN.matcher(described).find()
        ? Optional.empty()
        : Optional.of(participle.group(1));
  }

  /** For a further object of the same verb, or for a second verb after "and". */
  private Optional<String> nextPredicate(String between, Fact before, Name object) {
    if (ENUMERATION.matcher(between).matches()) {
      // "In Tartu, Estonia" is no list, and in "and Bo leads" a new clause begins.
      boolean listed =
          between.endsWith("and") || REST_OF_LIST.matcher(restAfter(object)).lookingAt();
      boolean clause = opensVerbPhrase(wordAfter(object));
      return listed && !clause ? Optional.of(before.predicate()) : Optional.empty();
    }
    Matcher and = AND.matcher(between);
    String second = and.lookingAt() ? between.substring(and.end()) : "";
    return isVerbPhrase(second) ? Optional.of(second) : Optional.empty();
  }

  /**
   * Whether the name is the whole object. It is not in "owns Acme's rival", "returns XML-formatted
   * text" or "takes DB snapshots".
   */
  private boolean isWholeObject(Name name) {
    Word last = sentence.words().get(name.last());
    String rest = restAfter(name);
    if (last.isPossessive()
        || NO_THING.matcher(last.text()).find()
        || ATTACHED.matcher(rest).lookingAt()
        || ACRONYM_OF_BOTH.matcher(rest).lookingAt()
        || MONTH.matcher(name.text()).matches()) {
      return false;
    }
    String next = wordAfter(name);
    boolean ends =
        next.isEmpty()
            || (CommonWords.isFunctionWord(next) && !NOT_AFTER_OBJECT.matcher(next).matches());
    return ends && !sharesNoun(rest);
  }

  /**
   * Whether the name is only the start of a longer title, as in "is known as Charlie Chan in
   * Alcatraz".
   */
  private boolean isStartOfTitle(String predicate, Name object) {
    return predicate.endsWith("known as") && CommonWords.isPreposition(wordAfter(object));
  }

  /**
   * Whether the name is in a list that modifies a noun, as in "supports the Coach and Ray
   * toolkits".
   */
  private static boolean sharesNoun(String rest) {
    Matcher list = NAMES_BEFORE_WORD.matcher(rest);
    return list.lookingAt()
        && !CommonWords.isFunctionWord(list.group(1))
        && !list.group(1).endsWith("ed");
  }

  private String restAfter(Name name) {
    return sentence.text().substring(sentence.words().get(name.last()).end());
  }

  /** The next word, past any aside in brackets; empty if punctuation comes first. */
  private String wordAfter(Name name) {
    String rest = BRACKETS.matcher(restAfter(name)).replaceFirst("").stripLeading();
    int end = 0;
    while (end < rest.length() && Character.isLetterOrDigit(rest.charAt(end))) {
      end++;
    }
    return rest.substring(0, end);
  }

  private boolean isVerbPhrase(String words) {
    if (words.chars().filter(character -> character == ' ').count() >= MAX_PREDICATE_WORDS
        || !VERB_PHRASE.matcher(words).matches()) {
      return false;
    }
    // Without a full stop, "IAM policies for EC2" is a heading and "policies" no verb.
    boolean statement =
        FULL_STOP.matcher(sentence.text()).find()
            || OPENS_WITH_AUXILIARY.matcher(words).lookingAt();
    return statement
        && (words.endsWith("ed as")
            || words.endsWith("known as")
            || !NO_RELATION.matcher(words).find());
  }

  /** The words between two others, without asides in brackets, a year or the object's article. */
  private String between(int before, int after) {
    List<Word> words = sentence.words();
    String text = sentence.text().substring(words.get(before).end(), words.get(after).start());
    String plain = Texts.oneLine(BRACKETS.matcher(text).replaceAll(" "));
    return YEAR.matcher(ARTICLE.matcher(plain).replaceFirst("")).replaceFirst("");
  }
}
