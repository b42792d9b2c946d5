package dev.hopline.graph;

import dev.hopline.core.Internal;
import java.io.OutputStream;

/** The formats in which a graph can be exported. */
@Internal
public enum ExportFormat {
  JSON("application/json"),
  GRAPHML("application/graphml+xml"),
  CYPHER("text/plain; charset=utf-8");

  private final String contentType;

  ExportFormat(String contentType) {
    this.contentType = contentType;
  }

  public String contentType() {
    return contentType;
  }

  GraphWriter writerTo(OutputStream out) {
    TextSink text = new TextSink(out);
    return switch (this) {
      case JSON -> new JsonGraphWriter(text);
      case GRAPHML -> new GraphMlWriter(text);
      case CYPHER -> new CypherWriter(text);
    };
  }
}
