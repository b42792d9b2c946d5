package dev.hopline.answer;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.core.Scope;
import dev.hopline.core.Stage;
import dev.hopline.core.UsageMeter;
import dev.hopline.graph.Community;
import dev.hopline.graph.Graphs;
import dev.hopline.model.Cancellation;
import dev.hopline.model.Chat;
import dev.hopline.model.Message;
import dev.hopline.model.UpstreamException;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchRequest;
import dev.hopline.search.SearchResult;
import dev.hopline.search.Searcher;
import dev.hopline.store.TenantStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The entry point for question answering. It searches, then has the chat model write the answer,
 * quotes the passages if there is no model or it fails, or declines if confidence is low. A model
 * failure after streaming has begun is thrown. Safe to share between threads.
 */
@Internal
public final class Answerer {
  /**
   * The confidence needed to answer with quotations, unless the request or the tenant sets a
   * threshold.
   */
  static final double LEAST_TO_QUOTE = 0.28;

  /**
   * The confidence needed to call the chat model. It is low because the model can decline by
   * itself.
   */
  static final double LEAST_TO_ASK_MODEL = 0.02;

  private final Searcher searcher;
  private final Graphs graphs;
  private final @Nullable Chat chat;

  public Answerer(Searcher searcher, Graphs graphs, @Nullable Chat chat) {
    this.graphs = graphs;
    this.searcher = searcher;
    this.chat = chat;
  }

  /** With a listener, the answer is also streamed to it. */
  public Answer answer(
      TenantStore tenant,
      Inquiry inquiry,
      UsageMeter usage,
      Cancellation cancellation,
      @Nullable AnswerListener listener) {
    return answer(tenant, inquiry, inquiry.search().query(), usage, cancellation, listener);
  }

  /**
   * Answers a query that was extracted from a longer message. The chat model is given the message
   * instead of the query.
   */
  public Answer answer(
      TenantStore tenant,
      Inquiry inquiry,
      String message,
      UsageMeter usage,
      Cancellation cancellation,
      @Nullable AnswerListener listener) {
    return new Run(inquiry, message, usage, cancellation, listener).on(tenant);
  }

  /**
   * Builds the prompt context for a search result, led by the graph's facts if they answer the
   * query.
   */
  public NumberedContext context(
      TenantStore tenant, SearchRequest request, SearchResult found, int maxTokens) {
    return ListedFacts.find(graphs, tenant, request, maxTokens)
        .map(listed -> listed.context(found))
        .orElseGet(() -> new NumberedContext(found, maxTokens));
  }

  /** The state of one call to {@code answer}. */
  private final class Run {
    private final Inquiry inquiry;
    private final String message;
    private final UsageMeter usage;
    private final Cancellation cancellation;
    private final @Nullable AnswerListener listener;
    private final Conversation conversation;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Chat model = chat;

    Run(
        Inquiry inquiry,
        String message,
        UsageMeter usage,
        Cancellation cancellation,
        @Nullable AnswerListener listener) {
      this.inquiry = inquiry;
      this.message = message;
      this.usage = usage;
      this.cancellation = cancellation;
      this.listener = listener;
      this.conversation = new Conversation(inquiry.history());
    }

    Answer on(TenantStore tenant) {
      Optional<String> rewritten = rewrittenQuestion();
      String meant = rewritten.orElse(inquiry.search().query());
      if (inquiry.global()) {
        return fromThemes(tenant, meant);
      }
      SearchRequest asked = inquiry.search().withQuery(meant);
      SearchResult found =
          FollowUpSearch.search(
              asked.includingNeighbours(),
              rewritten.isPresent() ? List.of() : conversation.turns(),
              request -> searcher.search(tenant, request, usage));
      Double threshold =
          inquiry.minConfidence() != null
              ? inquiry.minConfidence()
              : tenant.tenant().settings().minAnswerConfidence();
      return ListedFacts.find(graphs, tenant, asked, inquiry.maxTokens())
          .filter(listed -> listed.confidence() >= requireNonNullElse(threshold, LEAST_TO_QUOTE))
          .map(listed -> fromFacts(meant, found, listed))
          .orElseGet(() -> fromSearch(tenant, meant, found, threshold));
    }

    private Answer fromFacts(String meant, SearchResult searched, ListedFacts listed) {
      long start = System.nanoTime();
      NumberedContext context = listed.context(searched);
      SearchResult found = searched.withFacts(listed.facts());
      announce(context.sources(), found);
      listed.cutNote().ifPresent(warnings::add);
      Draft draft =
          written(context, writer -> new PromptContext(context.text(), context.markers()))
              .orElseGet(() -> sentWhole(listed.write()));
      usage.addTimeSince(Stage.ANSWER, start);
      return answerOf(draft, meant, found, listed.confidence());
    }

    private Answer fromSearch(
        TenantStore tenant, String meant, SearchResult found, @Nullable Double threshold) {
      long start = System.nanoTime();
      NumberedContext context =
          searcher.compute(
              tenant, () -> new NumberedContext(found.forAnswering(), inquiry.maxTokens()));
      Supplier<AnswerEvidence> scoring =
          () ->
              AnswerEvidence.of(
                  meant, found.forAnswering(), context, texts -> reranked(meant, texts));
      // A reranker may be a service.
      AnswerEvidence answerEvidence =
          inquiry.search().rerank() ? scoring.get() : searcher.compute(tenant, scoring);
      QuotedAnswer quotes = answerEvidence.quotes();
      boolean quotable =
          answerEvidence.confidence() >= requireNonNullElse(threshold, LEAST_TO_QUOTE);
      boolean worthAsking =
          answerEvidence.confidence() >= requireNonNullElse(threshold, LEAST_TO_ASK_MODEL);
      Draft draft;
      if (quotes != null && model != null && worthAsking) {
        announce(context.sources(), found);
        draft =
            written(context, writer -> new PromptContext(context.text(), context.markers()))
                .map(written -> withWhatIsMissing(written, answerEvidence))
                .orElseGet(
                    () ->
                        sentWhole(
                            quotable
                                ? quotes.write(
                                    chunk -> context.markerOf(chunk.chunkId()).orElseThrow())
                                : declined(answerEvidence)));
      } else if (quotes != null && quotable) {
        List<Hit> quoted = quotes.chunks();
        announce(context.sourcesStartingWith(quoted), found);
        draft = sentWhole(quotes.write(chunk -> quoted.indexOf(chunk) + 1));
      } else {
        announce(context.sources(), found);
        draft = sentWhole(declined(answerEvidence));
      }
      usage.addTimeSince(Stage.ANSWER, start);
      return answerOf(draft, meant, found, answerEvidence.confidence());
    }

    private List<Double> reranked(String meant, List<String> texts) {
      return inquiry.search().rerank() ? searcher.rerank(meant, texts, usage) : List.of();
    }

    private static Draft declined(AnswerEvidence answerEvidence) {
      return new Draft(
          Answer.NOTHING_FOUND + " " + answerEvidence.whatIsMissing(), Answer.By.NONE, List.of());
    }

    /** If the model declined, appends what was not found, which its fixed sentence does not say. */
    private Draft withWhatIsMissing(Draft written, AnswerEvidence answerEvidence) {
      if (written.by() != Answer.By.NONE) {
        return written;
      }
      String more = " " + answerEvidence.whatIsMissing();
      send(more);
      return new Draft(written.text() + more, written.by(), written.citations());
    }

    private Answer fromThemes(TenantStore tenant, String meant) {
      Scope scope = inquiry.search().scope();
      List<Community> communities = graphs.communities(tenant, scope);
      Themes themes = graphs.read(tenant, scope, graph -> new Themes(communities, graph));
      NumberedContext context = themes.context(inquiry.maxTokens());
      SearchResult found = themes.found();
      announce(context.sources(), found);
      long start = System.nanoTime();
      Function<Chat, PromptContext> notes =
          writer ->
              new ThemeNotes(writer, usage, cancellation, warnings).gather(themes, context, meant);
      Draft draft =
          found.relevant()
              ? written(context, notes).orElseGet(() -> sentWhole(themes.outline(context)))
              : sentWhole(Draft.NOTHING);
      usage.addTimeSince(Stage.ANSWER, start);
      return answerOf(draft, meant, found, null);
    }

    private void announce(List<NumberedContext.Source> sources, SearchResult found) {
      warnings.addAll(found.warnings());
      if (listener != null) {
        listener.sources().accept(new AnswerListener.Sources(sources, found.hits(), found.facts()));
      }
    }

    private Answer answerOf(
        Draft draft, String meant, SearchResult found, @Nullable Double confidence) {
      String searchedFor =
          found.query().hasBackground() ? meant + " " + conversation.lastQuestion() : meant;
      return new Answer(
          draft.text(),
          draft.by(),
          draft.citations(),
          found.hits(),
          found.facts(),
          usage.total(),
          searchedFor.equals(inquiry.search().query()) ? null : searchedFor,
          warnings,
          confidence);
    }

    private Optional<String> rewrittenQuestion() {
      if (model != null && conversation.hasEarlierQuestion()) {
        try {
          return conversation.standalone(inquiry.search().query(), model, usage, cancellation);
        } catch (UpstreamException e) {
          giveUpOnModel(e);
        }
      }
      return Optional.empty();
    }

    /** Empty if there is no model, or it fails before any of its answer has been sent. */
    private Optional<Draft> written(NumberedContext context, Function<Chat, PromptContext> gather) {
      Chat writer = model;
      if (writer == null) {
        return Optional.empty();
      }
      WrittenAnswer written = null;
      try {
        PromptContext promptContext = gather.apply(writer);
        written = new WrittenAnswer(context, promptContext.markers(), warnings);
        List<Message> prompt = WrittenAnswer.prompt(promptContext.text(), conversation, message);
        Consumer<String> tokens = listener == null ? null : listener.tokens();
        return Optional.of(written.write(writer, prompt, usage, cancellation, tokens));
      } catch (UpstreamException e) {
        if (written != null && written.hasBegun()) {
          throw e;
        }
        giveUpOnModel(e);
        return Optional.empty();
      }
    }

    private void giveUpOnModel(UpstreamException failure) {
      model = null;
      warnings.add("Answered without the chat model. " + failure.detail());
    }

    private Draft sentWhole(Draft draft) {
      send(draft.text());
      return draft;
    }

    private void send(String text) {
      if (listener != null) {
        listener.tokens().accept(text);
      }
    }
  }
}
