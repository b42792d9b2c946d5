package dev.hopline.extract;

import dev.hopline.core.Chunk;
import dev.hopline.core.Digests;
import dev.hopline.core.Entity;
import dev.hopline.core.Extraction;
import dev.hopline.core.Fact;
import dev.hopline.core.Internal;
import dev.hopline.core.Names;
import dev.hopline.core.Statements;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.UsageMeter;
import dev.hopline.model.Chat;
import dev.hopline.model.Message;
import dev.hopline.model.UpstreamException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks the chat model for a chunk's entities and facts. Safe to share between threads. */
@Internal
public final class ModelExtractor {
  private static final int TRIES_FOR_A_USABLE_REPLY = 2;

  /** What the model found; {@code cutOff} if its reply broke off and more may be missing. */
  public record Result(Extraction extraction, boolean cutOff) {}

  private final Chat chat;

  public ModelExtractor(Chat chat) {
    this.chat = chat;
  }

  public int concurrency() {
    return chat.concurrency();
  }

  /**
   * A digest of the model and the settings that affect its results. A chunk is extracted once for
   * each stamp.
   */
  public String stamp(TenantSettings settings) {
    return Digests.of(
        chat.name(),
        String.join("\n", settings.entityTypes()),
        String.valueOf(settings.minConfidence()),
        String.valueOf(settings.twoPass()));
  }

  /** Throws an {@link UpstreamException} if the model fails or gives nothing usable. */
  public Result extract(
      TenantSettings settings, @Nullable String title, Chunk chunk, UsageMeter usage) {
    ExtractionPrompt prompt = new ExtractionPrompt(settings.entityTypes(), title, chunk);
    Grounding grounding = new Grounding(settings, title, chunk);
    if (!settings.twoPass()) {
      ModelReply reply = ask(prompt.forBoth(), prompt, usage);
      return new Result(grounding.check(reply.statements()), !reply.complete());
    }
    ModelReply first = ask(prompt.forEntities(), prompt, usage);
    List<Entity> entities = grounding.namedEntities(first.statements());
    if (entities.isEmpty()) {
      return new Result(Extraction.NONE, !first.complete());
    }
    ModelReply second = ask(prompt.forFactsAmong(entities), prompt, usage);
    Statements both = new Statements(entities, factsAmong(entities, second.statements().facts()));
    return new Result(grounding.check(both), !first.complete() || !second.complete());
  }

  private static List<Fact> factsAmong(List<Entity> entities, List<Fact> facts) {
    Set<String> keys = new HashSet<>();
    for (Entity entity : entities) {
      keys.add(Names.key(entity.name()));
      entity.aliases().forEach(alias -> keys.add(Names.key(alias)));
    }
    return facts.stream()
        .filter(fact -> keys.contains(Names.key(fact.subject())))
        .filter(fact -> keys.contains(Names.key(fact.object())))
        .toList();
  }

  private ModelReply ask(List<Message> messages, ExtractionPrompt prompt, UsageMeter usage) {
    boolean cutOff = false;
    for (int tries = 0; tries < TRIES_FOR_A_USABLE_REPLY; tries++) {
      Chat.Reply reply = chat.writeJson(messages, prompt.schema(), usage);
      Optional<ModelReply> parsed = ModelReply.parse(reply.text());
      cutOff = reply.cutOff();
      if (parsed.isPresent() && !(cutOff && parsed.get().statements().isEmpty())) {
        return parsed.get();
      }
    }
    throw new UpstreamException(
        UpstreamException.Kind.THIS_CALL,
        cutOff
            ? "The chat model ran out of tokens before it gave anything. Raise"
                + " HOPLINE_CHAT_MAX_TOKENS or the server's own limit."
            : "The chat model's reply was not the JSON that was asked for. Try another"
                + " HOPLINE_CHAT_JSON setting or a stronger model.");
  }
}
