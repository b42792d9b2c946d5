package dev.hopline.graph;

/**
 * An entity as aggregated from its mentions in scope.
 *
 * @param documents how many mention it
 * @param commonWord whether it is only a word that began a sentence or a heading; it is then left
 *     out of every list of entities, and only a fact can show it
 */
record EntityDescription(EntityView view, int documents, boolean commonWord) {}
