package dev.hopline.examples;

import dev.hopline.client.Filter;
import dev.hopline.client.TenantClient;
import dev.hopline.client.langchain4j.HoplineContentRetriever;
import dev.langchain4j.memory.chat.MessageWindowChatMemory;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.service.AiServices;
import dev.langchain4j.service.MemoryId;
import dev.langchain4j.service.Result;
import dev.langchain4j.service.UserMessage;
import java.util.List;
import java.util.Map;

interface LangChain4jAssistant {
  /** The result's sources carry the citations. */
  Result<String> chat(@MemoryId String user, @UserMessage String question);

  static LangChain4jAssistant create(
      ChatModel model, TenantClient tenant, Map<String, List<String>> groupsOfUser) {
    HoplineContentRetriever retriever =
        new HoplineContentRetriever(tenant)
            .withOptions(question -> question.topK(5))
            .withFilter(
                query ->
                    Filter.in(
                        "groups", groupsOfUser.get((String) query.metadata().chatMemoryId())));
    return AiServices.builder(LangChain4jAssistant.class)
        .chatModel(model)
        .chatMemoryProvider(user -> MessageWindowChatMemory.withMaxMessages(10))
        .contentRetriever(retriever)
        .build();
  }
}
