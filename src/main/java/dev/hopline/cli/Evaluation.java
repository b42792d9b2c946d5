package dev.hopline.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Limits;
import dev.hopline.core.Names;
import dev.hopline.core.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Puts a set's questions to a server in one mode, and scores what comes back. */
final class Evaluation {
  private static final int DOCUMENTS_JUDGED = 5;
  private static final int USUAL_TOP_K = 8;

  /**
   * One mode's figures. Shares are percentages.
   *
   * @param allGold the questions whose gold documents are all among the first five
   * @param answerHoldsGold of the questions that have a gold answer; absent if none was asked
   */
  record Report(
      String mode,
      double recallAt2,
      double recallAt5,
      double allGold,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double answerHoldsGold,
      double p50Ms,
      double p95Ms,
      double p99Ms,
      List<Miss> misses) {}

  /** A question with gold documents that are not among the first five found. */
  record Miss(String id, String question, List<String> missing, List<String> found) {}

  private final Api api;
  private final String mode;
  private final List<Double> millis = new ArrayList<>();

  Evaluation(Api api, String mode) {
    this.api = api;
    this.mode = mode;
  }

  Report run(List<QuestionSet.Question> questions, boolean withAnswers) {
    double atTwo = 0;
    double atFive = 0;
    List<Miss> misses = new ArrayList<>();
    for (QuestionSet.Question question : questions) {
      List<String> found = firstDocuments(question.text());
      atTwo += recall(question, found.subList(0, Math.min(2, found.size())));
      atFive += recall(question, found);
      List<String> missing = question.gold().stream().filter(id -> !found.contains(id)).toList();
      if (!missing.isEmpty()) {
        misses.add(new Miss(question.id(), question.text(), missing, found));
      }
    }
    int count = questions.size();
    Collections.sort(millis);
    return new Report(
        mode,
        percent(atTwo, count),
        percent(atFive, count),
        percent(count - misses.size(), count),
        withAnswers ? answersHoldingGold(questions) : null,
        percentile(0.5),
        percentile(0.95),
        percentile(0.99),
        misses);
  }

  /**
   * Times a search of the usual size, and asks for more hits only if that has too few documents.
   */
  private List<String> firstDocuments(String question) {
    String query = question + unusualSpace();
    long start = System.nanoTime();
    JsonNode hits = search(query, USUAL_TOP_K);
    millis.add((System.nanoTime() - start) / 1e6);
    List<String> documents = documentsOf(hits);
    boolean moreToHave = documents.size() < DOCUMENTS_JUDGED && hits.size() == USUAL_TOP_K;
    return moreToHave ? documentsOf(search(query, Limits.TOP_K)) : documents;
  }

  /**
   * Trailing space changes no result, but keeps the server's cache of vectors out of the timing.
   */
  private static String unusualSpace() {
    return Integer.toBinaryString(ThreadLocalRandom.current().nextInt(1 << 16))
        .replace('0', ' ')
        .replace('1', '\t');
  }

  private JsonNode search(String query, int topK) {
    ObjectNode body = Api.object().put("query", query).put("mode", mode).put("topK", topK);
    JsonNode reply = api.post("/search", body);
    if (!reply.path("warnings").isEmpty()) {
      throw new HoplineException(
          Problem.UPSTREAM_FAILED,
          "The figures would mislead. " + reply.at("/warnings/0").asText());
    }
    return reply.path("hits");
  }

  private static List<String> documentsOf(JsonNode hits) {
    return hits.valueStream()
        .map(hit -> hit.path("documentId").asText())
        .distinct()
        .limit(DOCUMENTS_JUDGED)
        .toList();
  }

  private static double recall(QuestionSet.Question question, List<String> found) {
    return (double) found.stream().filter(question.gold()::contains).count()
        / question.gold().size();
  }

  private @Nullable Double answersHoldingGold(List<QuestionSet.Question> questions) {
    int asked = 0;
    int holding = 0;
    for (QuestionSet.Question question : questions) {
      if (question.answer() != null) {
        JsonNode reply =
            api.post("/query", Api.object().put("query", question.text()).put("mode", mode));
        String answer = reply.path("answer").asText().replaceAll("\\[\\d+\\]", "");
        asked++;
        holding += Names.occursIn(Names.fold(answer), Names.key(question.answer())) ? 1 : 0;
      }
    }
    return asked == 0 ? null : percent(holding, asked);
  }

  private static double percent(double part, int whole) {
    return Math.round(1000 * part / whole) / 10.0;
  }

  private double percentile(double share) {
    return Math.round(10 * millis.get((int) Math.ceil(share * millis.size()) - 1)) / 10.0;
  }
}
