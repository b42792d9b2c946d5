/** Hopline as a retriever in LangChain4j. The application must depend on that library itself. */
@NullMarked
package dev.hopline.client.langchain4j;

import org.jspecify.annotations.NullMarked;
