package dev.hopline.search;

import dev.hopline.core.Internal;
import dev.hopline.index.Keywords.QueryTerm;
import dev.hopline.index.analysis.Language;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The analyzed query, passed on with the hits so that answering matches the same terms.
 *
 * @param language the query's
 * @param languages English and those of the tenant
 * @param standout from 0 to 1, how far the nearest vector stands above the others considered;
 *     absent without a vector or without others
 * @param multilingual whether the embedder may match a question with a text in another language
 */
@Internal
public record QueryAnalysis(
    String text,
    List<QueryTerm> terms,
    Language language,
    List<Language> languages,
    OptionalDouble standout,
    boolean multilingual) {
  static final QueryAnalysis NONE =
      new QueryAnalysis(
          "",
          List.of(),
          Language.ENGLISH,
          List.of(Language.ENGLISH),
          OptionalDouble.empty(),
          false);

  /** Whether terms from earlier turns of the conversation were added to the query. */
  public boolean hasBackground() {
    return terms.stream().anyMatch(term -> term.kind() == QueryTerm.Kind.BACKGROUND);
  }
}
