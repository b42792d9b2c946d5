package dev.hopline.read.clean;

/** The kinds of debris in scraped markdown. */
enum Noise {
  MENU,
  BOILERPLATE,
  REPETITION,
  SCRIPT
}
