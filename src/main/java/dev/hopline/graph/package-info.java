/**
 * Queries over the knowledge graph: entity resolution, neighbours, paths, questions about facts,
 * communities, statistics and export. Read {@link dev.hopline.graph.Graphs} and {@link
 * dev.hopline.graph.Graph} first, and {@link dev.hopline.graph.Resolver} for entity resolution.
 *
 * <p>A <em>key</em> is a normalized name, and the <em>canonical</em> key stands for all the names
 * of one entity. <em>Namesakes</em> are entities with the same name and different types. A
 * <em>node</em> identifies an entity, and an <em>edge</em> a fact, which one or more chunks state.
 * A <em>value</em> is the object of a fact that is not an entity, such as a number. A <em>common
 * word</em> is an ordinary word that the rules took for a name because of its capital. An entity's
 * <em>page</em> is a document about it, and a <em>hub</em> is an entity with very many mentions or
 * facts.
 *
 * <p>An entity is computed from the mentions in scope when it is read. Nothing is merged or
 * summarised in storage, so deletions, filters and the undoing of a merge are exact.
 */
@NullMarked
package dev.hopline.graph;

import org.jspecify.annotations.NullMarked;
