package dev.hopline.client.springai;

import dev.hopline.client.Filter;
import dev.hopline.client.Question;
import dev.hopline.client.TenantClient;
import dev.hopline.client.model.Hit;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.springframework.ai.document.Document;
import org.springframework.ai.rag.Query;
import org.springframework.ai.rag.retrieval.search.DocumentRetriever;

/**
 * Finds documents for Spring AI's {@code RetrievalAugmentationAdvisor}. Each has the metadata of
 * {@link Hit#metadataWithCitation}.
 *
 * <pre>{@code
 * new HoplineDocumentRetriever(hopline.tenant("acme"))
 *     .withFilter(query -> Filter.eq("team", query.context().get("team")))
 * }</pre>
 */
public final class HoplineDocumentRetriever implements DocumentRetriever {
  private final TenantClient tenant;
  private final BiFunction<Query, Question, Question> prepare;

  /** Searches the tenant with the default options. */
  public HoplineDocumentRetriever(TenantClient tenant) {
    this(tenant, (query, question) -> question);
  }

  private HoplineDocumentRetriever(
      TenantClient tenant, BiFunction<Query, Question, Question> prepare) {
    this.tenant = tenant;
    this.prepare = prepare;
  }

  /** A retriever that also sets options, as in {@code question -> question.topK(5)}. */
  public HoplineDocumentRetriever withOptions(UnaryOperator<Question> options) {
    return new HoplineDocumentRetriever(tenant, prepare.andThen(options));
  }

  /**
   * A retriever that also applies a filter for each query. If that is null, the search fails rather
   * than show everything.
   */
  public HoplineDocumentRetriever withFilter(Function<Query, Filter> filterOf) {
    return new HoplineDocumentRetriever(
        tenant, (query, question) -> prepare.apply(query, question).filter(filterOf.apply(query)));
  }

  @Override
  public List<Document> retrieve(Query query) {
    Question question = prepare.apply(query, Question.of(query.text()));
    return tenant.search(question).hits().stream()
        .map(HoplineDocumentRetriever::documentOf)
        .toList();
  }

  private static Document documentOf(Hit hit) {
    return Document.builder()
        .id(hit.chunkId())
        .text(hit.text())
        .metadata(hit.metadataWithCitation())
        .score(hit.score())
        .build();
  }
}
