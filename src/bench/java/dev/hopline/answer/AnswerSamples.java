package dev.hopline.answer;

import dev.hopline.bench.Fitting;
import dev.hopline.bench.Workbench;
import dev.hopline.cli.eval.LabelledQuestion;
import dev.hopline.cli.eval.QuestionSet;
import dev.hopline.core.Scope;
import dev.hopline.core.UsageMeter;
import dev.hopline.model.Message;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchRequest;
import dev.hopline.search.SearchResult;
import dev.hopline.store.TenantStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Searches and reads the sets' questions as an answer would.
 *
 * <p>Few sets have unanswerable questions, so more are made: by asking another set's questions, and
 * where a question has one gold paragraph among others on its subject, by hiding that paragraph.
 */
final class AnswerSamples {
  static final String ONE_DOCUMENT = "one document";

  private static final int MADE_UNANSWERABLE = 40;
  private static final int OFF_TOPIC = 10;

  /** Sets this far apart in the list are on different subjects. */
  private static final int SETS_APART = 5;

  /** One set's questions as they were read, and the unanswerable ones that were made for it. */
  record Sample(String name, List<QuoteExample> own, List<QuoteExample> made) {}

  private final Workbench bench;
  private final Fitting<QuoteSignal> quoting;
  private final boolean rerank;

  AnswerSamples(Workbench bench, Fitting<QuoteSignal> quoting, boolean rerank) {
    this.bench = bench;
    this.quoting = quoting;
    this.rerank = rerank;
  }

  /** At most {@code limit} questions, spread evenly over the set. */
  Sample of(QuestionSet set, int limit) {
    TenantStore tenant = bench.tenantOf(set);
    Sample sample = new Sample(set.name(), new ArrayList<>(), new ArrayList<>());
    boolean hasUnanswerable = !set.questions().stream().allMatch(LabelledQuestion::isAnswerable);
    int count = Math.min(limit, set.questions().size());
    for (int at = 0; at < count; at++) {
      LabelledQuestion question = set.questions().get(at * set.questions().size() / count);
      SearchResult found = search(tenant, question, Scope.ALL);
      read(question, found, sample.own());
      if (!hasUnanswerable
          && hasOneParagraph(question)
          && sample.made().size() < MADE_UNANSWERABLE) {
        read(question, without(question.gold(), found), sample.made());
      }
    }
    QuestionSet other =
        bench.sets().get((bench.sets().indexOf(set) + SETS_APART) % bench.sets().size());
    other.questions().stream()
        .filter(question -> question.history().isEmpty())
        .limit(OFF_TOPIC)
        .forEach(question -> read(question, search(tenant, question, Scope.ALL), sample.made()));
    return sample;
  }

  /** A first run often has one file, which a prefix stands for: the gold one, or its best rival. */
  Sample ofOneDocument() {
    Sample sample = new Sample(ONE_DOCUMENT, new ArrayList<>(), new ArrayList<>());
    for (QuestionSet set : bench.sets()) {
      TenantStore tenant = bench.tenantOf(set);
      for (LabelledQuestion question :
          set.questions().stream()
              .filter(AnswerSamples::hasOneParagraph)
              .limit(MADE_UNANSWERABLE)
              .toList()) {
        read(
            question,
            search(tenant, question, Scope.of(null, question.gold().iterator().next())),
            sample.own());
        without(question.gold(), search(tenant, question, Scope.ALL)).hits().stream()
            .limit(1)
            .forEach(
                rival ->
                    read(
                        question,
                        search(tenant, question, Scope.of(null, rival.documentId())),
                        sample.made()));
      }
    }
    return sample;
  }

  private static boolean hasOneParagraph(LabelledQuestion question) {
    return question.gold().size() == 1
        && !question.answers().isEmpty()
        && question.history().isEmpty();
  }

  private SearchResult search(TenantStore tenant, LabelledQuestion question, Scope scope) {
    List<Message> history =
        question.history().stream()
            .map(
                turn ->
                    new Message(
                        Message.Role.valueOf(turn.role().toUpperCase(Locale.ROOT)), turn.content()))
            .toList();
    SearchRequest usual = SearchRequest.of(question.text(), scope);
    SearchRequest request =
        new SearchRequest(
            usual.query(),
            usual.topK(),
            usual.mode(),
            usual.hops(),
            scope,
            usual.minScore(),
            rerank);
    return FollowUpSearch.search(
            request.includingNeighbours(),
            new Conversation(history).turns(),
            one -> bench.searcher().search(tenant, one, new UsageMeter()))
        .forAnswering();
  }

  private static SearchResult without(Set<String> documents, SearchResult found) {
    Predicate<Hit> stays = hit -> !documents.contains(hit.documentId()) && hit.via().isEmpty();
    return new SearchResult(
        found.hits().stream().filter(stays).toList(),
        List.of(),
        List.of(),
        found.termWeights(),
        found.relevant(),
        List.of(),
        found.neighbours(),
        found.query());
  }

  private void read(LabelledQuestion question, SearchResult found, List<QuoteExample> examples) {
    if (!found.hits().isEmpty()) {
      NumberedContext context = new NumberedContext(found, NumberedContext.DEFAULT_TOKENS);
      ScoredExcerpts reading =
          new ScoredExcerpts(
              question.text(),
              found,
              context,
              texts -> bench.searcher().rerank(question.text(), texts, new UsageMeter()),
              QuoteSignal.WEIGHTS);
      examples.add(new QuoteExample(question, reading, quoting));
    }
  }
}
