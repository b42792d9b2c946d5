package dev.hopline.core;

/** The model that made some vectors. Vectors of different models cannot be compared. */
@Internal
public record EmbedderId(String name, int dimension) {
  @Override
  public String toString() {
    return "\"" + name + "\" (" + dimension + " dimensions)";
  }
}
