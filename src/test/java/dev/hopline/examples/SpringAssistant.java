package dev.hopline.examples;

import dev.hopline.client.Filter;
import dev.hopline.client.TenantClient;
import dev.hopline.client.springai.HoplineDocumentRetriever;
import java.util.List;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.client.ChatClientResponse;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.rag.advisor.RetrievalAugmentationAdvisor;

record SpringAssistant(ChatClient chat) {
  static SpringAssistant create(ChatModel model, TenantClient tenant) {
    HoplineDocumentRetriever retriever =
        new HoplineDocumentRetriever(tenant)
            .withFilter(query -> Filter.in("groups", (List<?>) query.context().get("groups")));
    RetrievalAugmentationAdvisor advisor =
        RetrievalAugmentationAdvisor.builder().documentRetriever(retriever).build();
    return new SpringAssistant(ChatClient.builder(model).defaultAdvisors(advisor).build());
  }

  /** The response's context has the documents, which carry the citations. */
  ChatClientResponse ask(List<String> groups, String question) {
    return chat.prompt()
        .advisors(advisor -> advisor.param("groups", groups))
        .user(question)
        .call()
        .chatClientResponse();
  }
}
