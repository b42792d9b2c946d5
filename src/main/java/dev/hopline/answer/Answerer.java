package dev.hopline.answer;

import dev.hopline.core.UsageMeter;
import dev.hopline.model.Cancellation;
import dev.hopline.model.Chat;
import dev.hopline.model.Message;
import dev.hopline.model.UpstreamException;
import dev.hopline.search.SearchResult;
import dev.hopline.search.Searcher;
import dev.hopline.store.TenantStore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions: in the chat model's words if there is one and it works, else in quotes. Safe
 * to share between threads.
 */
public final class Answerer {
  private final Searcher searcher;
  private final @Nullable Chat chat;

  public Answerer(Searcher searcher, @Nullable Chat chat) {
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
    return new Run(inquiry, usage, cancellation, listener).on(tenant);
  }

  /** The making of one answer. */
  private final class Run {
    private final Inquiry inquiry;
    private final UsageMeter usage;
    private final Cancellation cancellation;
    private final @Nullable AnswerListener listener;
    private final Conversation conversation;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Chat model = chat;

    Run(
        Inquiry inquiry,
        UsageMeter usage,
        Cancellation cancellation,
        @Nullable AnswerListener listener) {
      this.inquiry = inquiry;
      this.usage = usage;
      this.cancellation = cancellation;
      this.listener = listener;
      this.conversation = new Conversation(inquiry.history());
    }

    Answer on(TenantStore tenant) {
      String meant = standaloneQuestion();
      SearchResult found = searcher.search(tenant, inquiry.search().withQuery(meant), usage);
      warnings.addAll(found.warnings());
      NumberedContext context = new NumberedContext(found, inquiry.maxTokens());
      if (listener != null) {
        listener
            .sources()
            .accept(new AnswerListener.Sources(context.sources(), found.hits(), found.facts()));
      }
      Draft draft = found.relevant() ? write(context, found) : sentWhole(Draft.NOTHING);
      return new Answer(
          draft.text(),
          draft.by(),
          draft.citations(),
          found.hits(),
          found.facts(),
          usage.total(),
          meant.equals(inquiry.search().query()) ? null : meant,
          warnings);
    }

    private String standaloneQuestion() {
      String question = inquiry.search().query();
      if (model != null && conversation.hasEarlierQuestion()) {
        try {
          return conversation.standalone(question, model, usage, cancellation);
        } catch (UpstreamException e) {
          giveUpOnModel(e);
        }
      }
      return conversation.standalone(question);
    }

    private Draft write(NumberedContext context, SearchResult found) {
      if (model != null) {
        WrittenAnswer written = new WrittenAnswer(context, warnings);
        List<Message> prompt =
            WrittenAnswer.prompt(context.text(), conversation, inquiry.search().query());
        try {
          return written.write(
              model, prompt, usage, cancellation, listener == null ? null : listener.tokens());
        } catch (UpstreamException e) {
          // Tokens that were sent cannot be taken back.
          if (written.hasBegun()) {
            throw e;
          }
          giveUpOnModel(e);
        }
      }
      return sentWhole(QuotedAnswer.write(context, found.termWeights()));
    }

    private void giveUpOnModel(UpstreamException failure) {
      model = null;
      warnings.add("Answered without the chat model. " + failure.detail());
    }

    private Draft sentWhole(Draft draft) {
      if (listener != null) {
        listener.tokens().accept(draft.text());
      }
      return draft;
    }
  }
}
