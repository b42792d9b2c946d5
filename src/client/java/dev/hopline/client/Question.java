package dev.hopline.client;

import static java.util.Objects.requireNonNull;

/**
 * What to search for or to ask, with its options.
 *
 * <pre>{@code
 * Question.of("How long is parental leave?").filter(Filter.eq("country", "NO")).topK(5)
 * }</pre>
 */
public final class Question {
  /** How passages are found. */
  public enum Mode {
    /** Vectors and keywords, then hops through the graph. This is the default. */
    GRAPH,
    /** Vectors and keywords. */
    HYBRID,
    /** Vectors alone. */
    VECTOR,
    /** Keywords alone. */
    KEYWORD
  }

  private final Fields fields;
  private final Scope scope;

  private Question(Fields fields, Scope scope) {
    this.fields = fields;
    this.scope = scope;
  }

  /** A question with the server's default options. */
  public static Question of(String text) {
    return new Question(Fields.NONE.with("query", requireNonNull(text, "text")), Scope.ALL);
  }

  /** Looks only at documents that match. A further filter narrows the first. */
  public Question filter(Filter filter) {
    return new Question(fields, scope.and(filter));
  }

  /** Looks only at documents whose ids start with the prefix. */
  public Question prefix(String prefix) {
    return new Question(fields, scope.withPrefix(prefix));
  }

  /** The most passages to find; 8 by default. */
  public Question topK(int hits) {
    return with("topK", hits);
  }

  /** Chooses how passages are found. */
  public Question mode(Mode mode) {
    return with("mode", mode);
  }

  /** The most links to follow in the graph; 2 by default. */
  public Question hops(int hops) {
    return with("hops", hops);
  }

  /** Drops the hits below this score, from 0 to 1. */
  public Question minScore(double score) {
    return with("minScore", score);
  }

  /** Whether the server's rerank model orders the hits. */
  public Question rerank(boolean rerank) {
    return with("rerank", rerank);
  }

  /** Whether each hit says how its score came about. */
  public Question explain(boolean explain) {
    return with("explain", explain);
  }

  /** The most tokens of passages in a context, or in the prompt of an answer. */
  public Question maxTokens(int tokens) {
    return with("maxTokens", tokens);
  }

  /** Declines to answer below this confidence, from 0 to 1; 0 never declines. */
  public Question minAnswerConfidence(double confidence) {
    return with("minAnswerConfidence", confidence);
  }

  /** Whether it asks about the documents as a whole, such as for their main themes. */
  public Question global(boolean global) {
    return with("scope", global ? "global" : "local");
  }

  /** Adds an earlier exchange of the conversation, oldest first. Only answers use it. */
  public Question after(String earlierQuestion, String itsAnswer) {
    Fields asked = Fields.NONE.with("role", "user").with("content", earlierQuestion);
    Fields answered = Fields.NONE.with("role", "assistant").with("content", itsAnswer);
    return new Question(fields.adding("history", asked).adding("history", answered), scope);
  }

  private Question with(String name, Object value) {
    return new Question(fields.with(name, value), scope);
  }

  Fields forAnswer() {
    return fields.withAll(scope.fields());
  }

  /** The server refuses the options that a route has no use for. */
  Fields forContext() {
    return forAnswer().without("history", "scope", "minAnswerConfidence");
  }

  Fields forSearch() {
    return forContext().without("maxTokens");
  }
}
