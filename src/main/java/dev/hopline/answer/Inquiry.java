package dev.hopline.answer;

import dev.hopline.model.Message;
import dev.hopline.search.SearchRequest;
import java.util.List;

/**
 * A question to answer.
 *
 * @param maxTokens the budget of the context
 * @param history the turns before it, oldest first
 * @param global whether it is about the documents as a whole
 */
public record Inquiry(SearchRequest search, int maxTokens, List<Message> history, boolean global) {}
