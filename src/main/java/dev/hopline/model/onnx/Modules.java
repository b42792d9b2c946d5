package dev.hopline.model.onnx;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a model's pooling configuration from the modules.json of sentence-transformers. */
final class Modules {
  private static final Logger LOG = LoggerFactory.getLogger(Modules.class);
  private static final String USUAL_POOLING_FOLDER = "1_Pooling";

  private Modules() {}

  /** Refuses a model that needs a step which its ONNX file lacks. */
  static List<Pooling> poolingOf(ModelFiles files) {
    String folder = USUAL_POOLING_FOLDER;
    boolean normalises = false;
    for (JsonNode module : files.json(ModelFiles.MODULES)) {
      String type = module.path("type").asText().replaceFirst(".*\\.", "");
      switch (type) {
        case "Transformer" -> {}
        case "Pooling" -> folder = module.path("path").asText();
        case "Normalize" -> normalises = true;
        default ->
            throw files.unsuitable(
                "has a "
                    + type
                    + " module that its ONNX file leaves out. Export it whole, with a"
                    + " sentence_embedding output.");
      }
    }
    String similarity = files.json(ModelFiles.LIBRARY_CONFIG).path("similarity_fn_name").asText();
    if (!normalises && similarity.equals("dot")) {
      LOG.warn("{} was made for dot products, but Hopline compares by cosine.", files.address());
    }
    return statedIn(files, folder + "/config.json");
  }

  private static List<Pooling> statedIn(ModelFiles files, String name) {
    JsonNode config = files.json(name);
    if (config.isMissingNode()) {
      LOG.info("{} has no {}, so its tokens are averaged.", files.address(), name);
      return List.of(Pooling.MEAN);
    }
    List<Pooling> poolings = Pooling.statedIn(config);
    if (poolings.isEmpty()) {
      throw files.unsuitable("names no known way of pooling in " + name + ".");
    }
    return poolings;
  }
}
