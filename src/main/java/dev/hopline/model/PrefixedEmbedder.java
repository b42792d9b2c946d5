package dev.hopline.model;

import dev.hopline.core.Internal;
import dev.hopline.core.UsageMeter;
import java.util.List;
import java.util.function.Consumer;

/**
 * An embedder that prepends a query or passage prefix to each text, as models such as e5 require.
 */
@Internal
public record PrefixedEmbedder(Embedder model, String queryPrefix, String passagePrefix)
    implements Embedder {

  @Override
  public String name() {
    return EmbedderName.withPrefixes(model.name(), queryPrefix, passagePrefix);
  }

  @Override
  public int dimension(UsageMeter usage) {
    return model.dimension(usage);
  }

  @Override
  public boolean runsInProcess() {
    return model.runsInProcess();
  }

  @Override
  public boolean isPaid() {
    return model.isPaid();
  }

  @Override
  public double fluencyIn(String text) {
    return model.fluencyIn(text);
  }

  @Override
  public boolean knowsOnlyEnglish() {
    return model.knowsOnlyEnglish();
  }

  @Override
  public float[] embedQuery(String query, UsageMeter usage) {
    return model.embedQuery(queryPrefix + query, usage);
  }

  @Override
  public void embedPassages(List<String> texts, UsageMeter usage, Consumer<Batch> results) {
    model.embedPassages(prefixed(texts), usage, results);
  }

  @Override
  public void embedPassages(
      List<String> texts, UsageMeter usage, Consumer<Batch> results, Consumer<Refused> refusals) {
    model.embedPassages(prefixed(texts), usage, results, refusals);
  }

  private List<String> prefixed(List<String> passages) {
    return passages.stream().map(passage -> passagePrefix + passage).toList();
  }

  @Override
  public void close() {
    model.close();
  }
}
