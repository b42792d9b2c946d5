package dev.hopline.client.langchain4j;

import dev.hopline.client.Filter;
import dev.hopline.client.Question;
import dev.hopline.client.TenantClient;
import dev.hopline.client.model.Hit;
import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.rag.content.Content;
import dev.langchain4j.rag.content.ContentMetadata;
import dev.langchain4j.rag.content.retriever.ContentRetriever;
import dev.langchain4j.rag.query.Query;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Finds content for LangChain4j's {@code AiServices}. Each segment has the metadata of {@link
 * Hit#metadataWithCitation}.
 *
 * <pre>{@code
 * new HoplineContentRetriever(hopline.tenant("acme"))
 *     .withFilter(query -> Filter.in("groups", groupsOf(query.metadata().chatMemoryId())))
 * }</pre>
 */
public final class HoplineContentRetriever implements ContentRetriever {
  private final TenantClient tenant;
  private final BiFunction<Query, Question, Question> prepare;

  /** Searches the tenant with the default options. */
  public HoplineContentRetriever(TenantClient tenant) {
    this(tenant, (query, question) -> question);
  }

  private HoplineContentRetriever(
      TenantClient tenant, BiFunction<Query, Question, Question> prepare) {
    this.tenant = tenant;
    this.prepare = prepare;
  }

  /** A retriever that also sets options, as in {@code question -> question.topK(5)}. */
  public HoplineContentRetriever withOptions(UnaryOperator<Question> options) {
    return new HoplineContentRetriever(tenant, prepare.andThen(options));
  }

  /**
   * A retriever that also applies a filter for each query. If that is null, the search fails rather
   * than show everything.
   */
  public HoplineContentRetriever withFilter(Function<Query, Filter> filterOf) {
    return new HoplineContentRetriever(
        tenant, (query, question) -> prepare.apply(query, question).filter(filterOf.apply(query)));
  }

  @Override
  public List<Content> retrieve(Query query) {
    Question question = prepare.apply(query, Question.of(query.text()));
    return tenant.search(question).hits().stream().map(HoplineContentRetriever::contentOf).toList();
  }

  private static Content contentOf(Hit hit) {
    Map<String, Object> metadata = new LinkedHashMap<>();
    hit.metadataWithCitation().forEach((name, value) -> metadata.put(name, supported(value)));
    metadata.keySet().removeIf(String::isBlank);
    return Content.from(
        TextSegment.from(hit.text(), new Metadata(metadata)),
        Map.of(ContentMetadata.SCORE, hit.score(), ContentMetadata.EMBEDDING_ID, hit.chunkId()));
  }

  /** LangChain4j's metadata holds neither lists nor booleans. */
  private static Object supported(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
    boolean isNumber = value instanceof Integer || value instanceof Long || value instanceof Double;
    return isNumber ? value : value.toString();
  }
}
