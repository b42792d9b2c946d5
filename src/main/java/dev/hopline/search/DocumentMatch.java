package dev.hopline.search;

import dev.hopline.index.DocumentProfile;
import dev.hopline.index.TermCounts;

/**
 * How a whole document matches the question.
 *
 * @param terms for each query term, how many of the document's chunks contain it
 */
record DocumentMatch(DocumentProfile profile, TermCounts terms) {}
