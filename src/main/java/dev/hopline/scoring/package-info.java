/**
 * Linear scoring models. A <em>signal</em> is a numeric feature, and an enum lists those of one
 * model. {@link dev.hopline.scoring.Signals} holds their values for one thing that is scored, and
 * {@link dev.hopline.scoring.Weights}, the class to read first, turns those into <em>points</em>,
 * their weighted sum.
 *
 * <p>Ranking, quoting and confidence each have such an enum and a properties file of fitted
 * weights. A signal that the file does not list has weight 0.
 */
@NullMarked
package dev.hopline.scoring;

import org.jspecify.annotations.NullMarked;
