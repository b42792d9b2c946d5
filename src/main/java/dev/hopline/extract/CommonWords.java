package dev.hopline.extract;

import java.util.Locale;
import java.util.Set;

/** English words that a capital letter does not turn into a name. */
final class CommonWords {
  /** Never the start of a name, wherever they stand. */
  private static final Set<String> FUNCTION_WORDS =
      words(
          """
          a about above according across additionally after afterwards again against all along
          already also alternatively although always am among an and another any are around as at
          basically be because been before behind being below besides between both but by can
          cannot could currently despite did do does don due during each either else etc even
          eventually every except finally following for frequently from further furthermore had has have having
          he hence her here hers him his how however i if in initially inside instead into is it its
          just later let like many me meanwhile more moreover most much must my neither never
          nevertheless no nor not now of often on once only optionally or originally other others
          otherwise our over per please previously prior recently same several shall she should
          similarly since so some sometimes still subsequently such than that the their them then
          there therefore these they this those though through throughout thus to today together
          too typically under unless unlike until up upon usually very via was we were what whatever
          when whenever where whereas whether which while who whom whose why with within without
          would yes yet you your anybody anyone anything everybody everyone everything nobody
          nothing somebody someone something
          """);

  /** Verbs that open the steps of a manual. */
  private static final Set<String> INSTRUCTIONS =
      words(
          """
          add allow based call check choose click configure copy create define delete disable enable
          ensure enter fix follow get given install learn make pass provide read remove replace
          return returns run see select set specify start tap try update upgrade use used uses using
          """);

  /** Labels and dates: fine inside a name, but no name on their own. */
  private static final Set<String> LABELS =
      words(
          """
          april attention august caution danger december default description details e.g example
          examples false february fig figure first friday hint i.e id ids important info information
          input introduction january july june last list march may monday name new next none note notes
          notice november null number october ok one option optional options output overview page
          parameter parameters pr prerequisites required response result saturday second section
          september step steps string summary sunday table third three thursday tip tips todo true
          tuesday two type usage value version warning wednesday will
          faq faqs dear hello hi
          """);

  private static final Set<String> SHORT_MONTHS = words("Feb Apr Aug Sep Sept Oct Nov Dec");

  /** Headings that many kinds of document have, and that therefore name no thing. */
  private static final Set<String> STOCK_HEADINGS =
      words(
          """
          abstract answer background cause changes conclusion content enhancements environment
          features fixes history improvements issues limitations problem question references
          requirements resolution solution symptom symptoms workaround
          """);

  /** Lower-case words that may stand inside a name. */
  private static final Set<String> JOINERS =
      words("of the de del della der den di da do dos du la le van von y al el bin ibn upon &");

  private static final Set<String> PREPOSITIONS =
      words("of by in at on to for from with since per under as");

  private CommonWords() {}

  static boolean isFunctionWord(String word) {
    // "US", "IT" and "WHO" are names.
    boolean acronym = word.length() > 1 && word.equals(word.toUpperCase(Locale.ROOT));
    return !acronym && FUNCTION_WORDS.contains(stem(word));
  }

  static boolean isNoNameAlone(String word) {
    return isFunctionWord(word)
        || isInstruction(word)
        || LABELS.contains(stem(word))
        || SHORT_MONTHS.contains(word);
  }

  static boolean isStockHeading(String heading) {
    return STOCK_HEADINGS.contains(heading.toLowerCase(Locale.ROOT));
  }

  static boolean isInstruction(String word) {
    return INSTRUCTIONS.contains(stem(word));
  }

  static boolean isPreposition(String word) {
    return PREPOSITIONS.contains(word);
  }

  static boolean isJoiner(String word) {
    return JOINERS.contains(word);
  }

  /** The word in lower case, without a contraction: "You'll" gives "you". */
  private static String stem(String word) {
    String lower = word.toLowerCase(Locale.ROOT).replace('’', '\'');
    int apostrophe = lower.indexOf('\'');
    return apostrophe > 0 && lower.length() - apostrophe <= 3
        ? lower.substring(0, apostrophe)
        : lower;
  }

  static Set<String> words(String list) {
    return Set.of(list.strip().split("\\s+"));
  }
}
