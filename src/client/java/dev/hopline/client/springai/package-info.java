/** Hopline as a retriever in Spring AI. The application must depend on spring-ai-rag itself. */
@NullMarked
package dev.hopline.client.springai;

import org.jspecify.annotations.NullMarked;
