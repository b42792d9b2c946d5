package dev.hopline.graph;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;

/**
 * Exports the graph as the API's JSON, one entity or fact a line, in the form that an import takes.
 */
final class JsonGraphWriter implements GraphWriter {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .build();

  private final TextSink out;
  private String separator = "\n";
  private boolean inFacts;

  JsonGraphWriter(TextSink out) {
    this.out = out;
    out.write("{\"entities\": [");
  }

  @Override
  public void entity(String id, EntityView entity) {
    item(entity);
  }

  @Override
  public void fact(String subjectId, String objectId, FactView fact) {
    startFacts();
    item(fact);
  }

  private void item(Object value) {
    out.write(separator + JSON.valueToTree(value));
    separator = ",\n";
  }

  private void startFacts() {
    if (!inFacts) {
      out.write("\n], \"facts\": [");
      inFacts = true;
      separator = "\n";
    }
  }

  @Override
  public void finish() {
    startFacts();
    out.write("\n]}\n");
    out.flush();
  }
}
