/**
 * Boilerplate removal for scraped markdown. A document is split into <em>stretches</em>: headings,
 * code blocks and paragraphs. {@link dev.hopline.read.clean.NoiseFinder}, the class to read first,
 * classifies each as content or as one kind of <em>noise</em>. {@link
 * dev.hopline.read.clean.RuleCleaner} removes the noise, and {@link
 * dev.hopline.read.clean.ReadinessScorer} scores a document by how much it has. Code blocks are
 * never noise.
 */
@NullMarked
package dev.hopline.read.clean;

import org.jspecify.annotations.NullMarked;
