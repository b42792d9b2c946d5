/**
 * The wire formats of OpenAI's Chat Completions and Responses APIs, in which the model's name is a
 * tenant's id. Read {@link dev.hopline.http.openai.OpenAiRequest} first: requests to both APIs
 * become one, whose last user message is the question and whose earlier messages are the history.
 *
 * <p>These classes only translate; {@code OpenAiRoutes} authenticates and answers. Unknown fields
 * are ignored, and no response or conversation is stored. A class that builds replies serves one
 * request.
 */
@NullMarked
package dev.hopline.http.openai;

import org.jspecify.annotations.NullMarked;
