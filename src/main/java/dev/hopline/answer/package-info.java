/**
 * Turns search results into a prompt context and a cited answer, which a chat model writes or which
 * is made of quotations. Read {@link dev.hopline.answer.Answerer} first.
 *
 * <p>A <em>passage</em> is one or more adjacent chunks of a document, and the <em>context</em> is
 * the numbered passages and facts that fit a token budget. A <em>marker</em> such as {@code [1]}
 * cites one of them. An <em>excerpt</em> is the smallest quotable unit: a sentence, table row,
 * heading or code block. Its <em>chance</em> is the estimated probability that it is part of the
 * answer, and a <em>run</em> is a sequence of adjacent excerpts. The <em>asking clause</em> is the
 * part of a question that asks, without the sentences that give background. A <em>theme</em> is a
 * graph community, used for a <em>global</em> question about all the documents.
 *
 * <p>Markers that name no passage are removed from a model's answer. A citation's quote occurs
 * verbatim in its chunk, except that a fact from front matter is quoted as {@code key: value}. A
 * question is declined if the confidence is below the threshold.
 */
@NullMarked
package dev.hopline.answer;

import org.jspecify.annotations.NullMarked;
