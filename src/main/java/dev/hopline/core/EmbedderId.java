package dev.hopline.core;

/** The name and dimension of an embedding model. Vectors of different models cannot be compared. */
@Internal
public record EmbedderId(String name, int dimension) {
  @Override
  public String toString() {
    return "\"" + name + "\" (" + dimension + " dimensions)";
  }
}
