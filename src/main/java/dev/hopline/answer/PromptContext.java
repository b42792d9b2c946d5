package dev.hopline.answer;

import java.util.Collection;

/** What the chat model is given to answer from, and the markers that it holds. */
record PromptContext(String text, Collection<Integer> markers) {}
