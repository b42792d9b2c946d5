package dev.hopline.read.pdf;

/**
 * A horizontal or vertical line on a page, in the coordinates of its text.
 *
 * @param position its height if it is horizontal, else its distance from the left
 */
record Rule(boolean level, float position, float from, float to) {
  /** Lines that miss each other by this many points still meet. */
  static final float TOLERANCE = 2.5f;

  boolean covers(float place) {
    return place >= from - TOLERANCE && place <= to + TOLERANCE;
  }

  boolean crosses(Rule other) {
    return level != other.level && covers(other.position) && other.covers(position);
  }
}
