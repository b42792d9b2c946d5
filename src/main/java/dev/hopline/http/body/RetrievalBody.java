package dev.hopline.http.body;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.answer.Inquiry;
import dev.hopline.answer.NumberedContext;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Scope;
import dev.hopline.http.json.ApiJson;
import dev.hopline.model.Message;
import dev.hopline.search.SearchRequest;
import dev.hopline.search.SearchRequest.Mode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The body of {@code search}, {@code context} and {@code query}, each of which adds fields. */
@Internal
public record RetrievalBody(
    @Nullable String query,
    @Nullable Integer topK,
    @Nullable Mode mode,
    @Nullable Integer hops,
    @Nullable Map<String, Object> filter,
    @Nullable String prefix,
    @Nullable Double minScore,
    @Nullable Boolean rerank,
    @Nullable Boolean explain,
    @Nullable Integer maxTokens,
    @Nullable List<Turn> history,
    @Nullable Boolean stream,
    @Nullable Reach scope,
    @Nullable Double minAnswerConfidence) {

  /** A turn of {@code history}. */
  record Turn(Message.@Nullable Role role, @Nullable String content) {
    Message toMessage(String path) {
      return new Message(
          ApiJson.required(path + ".role", role), ApiJson.required(path + ".content", content));
    }
  }

  /** Whether a question is about some passages or about the documents as a whole. */
  enum Reach {
    LOCAL,
    GLOBAL
  }

  public SearchRequest forSearch(boolean rerankUnlessSaid) {
    refuse("maxTokens", maxTokens);
    return forContext(rerankUnlessSaid);
  }

  public SearchRequest forContext(boolean rerankUnlessSaid) {
    refuse("history", history);
    refuse("stream", stream);
    refuse("scope", scope);
    refuse("minAnswerConfidence", minAnswerConfidence);
    return search(rerankUnlessSaid);
  }

  public Inquiry forQuery(boolean rerankUnlessSaid) {
    return new Inquiry(
        search(rerankUnlessSaid),
        contextTokens(),
        DocumentBody.each("history", history, Turn::toMessage),
        scope == Reach.GLOBAL,
        minAnswerConfidence);
  }

  private SearchRequest search(boolean rerankUnlessSaid) {
    return new SearchRequest(
        ApiJson.required("query", query),
        requireNonNullElse(topK, SearchRequest.DEFAULT_TOP_K),
        requireNonNullElse(mode, Mode.GRAPH),
        requireNonNullElse(hops, SearchRequest.DEFAULT_HOPS),
        Scope.of(filter, prefix),
        requireNonNullElse(minScore, 0.0),
        requireNonNullElse(rerank, rerankUnlessSaid),
        Boolean.TRUE.equals(explain),
        false,
        List.of());
  }

  public int contextTokens() {
    int tokens = requireNonNullElse(maxTokens, NumberedContext.DEFAULT_TOKENS);
    Limits.check("maxTokens", tokens, NumberedContext.MAX_TOKENS);
    if (tokens < NumberedContext.MIN_TOKENS) {
      throw HoplineException.invalid(
          "maxTokens must be at least " + NumberedContext.MIN_TOKENS + ".");
    }
    return tokens;
  }

  private static void refuse(String field, @Nullable Object value) {
    if (value != null) {
      throw HoplineException.invalid(field + " is not a field of this route. POST query takes it.");
    }
  }
}
