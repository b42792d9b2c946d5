package dev.hopline.read.html;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Extracts an article from its page, by dropping the clutter around the core and widening to the
 * boxes that continue it.
 */
final class Article {
  /** A box around the article is part of it if it adds this share to its text. */
  private static final double WORTH_WIDENING = 0.25;

  private static final int MAX_FRUITLESS_STEPS = 4;

  private Article() {}

  static MeasuredElement around(MeasuredElement core, @Nullable String title) {
    List<MeasuredElement> lineage = core.lineage();
    MeasuredElement body = lineage.get(lineage.size() - 1);
    Set<MeasuredElement> spared = new HashSet<>(lineage);
    body.walk(
        box -> {
          boolean small = box.prose * 2 < core.prose;
          if (!spared.contains(box)
              && small
              && (Clutter.surroundsArticle(box) || Clutter.isCaption(box))) {
            box.drop();
            return false;
          }
          return !box.is("pre", "code", "table") || spared.contains(box);
        });
    body.measure();
    LeftoverRemover.dropTeasers(body, spared);
    body.measure();
    MeasuredElement article = widen(lineage);
    LeftoverRemover.dropFromArticle(article, core, title);
    return article;
  }

  /** Advertisements and pictures often cut an article into several boxes. */
  private static MeasuredElement widen(List<MeasuredElement> lineage) {
    MeasuredElement article = lineage.get(0);
    int fruitless = 0;
    MeasuredElement inner = article;
    for (MeasuredElement outer : lineage.subList(1, lineage.size())) {
      if (inner.is("article", "main") || fruitless > MAX_FRUITLESS_STEPS) {
        break;
      }
      int gained = substance(outer) - substance(article);
      int added = outer.chars - article.chars;
      if (gained >= substance(article) * WORTH_WIDENING && gained * 2 >= added) {
        article = outer;
        fruitless = 0;
      } else if (outer.chars > inner.chars) {
        fruitless++;
      }
      inner = outer;
    }
    return article;
  }

  private static int substance(MeasuredElement box) {
    return box.prose + box.structured;
  }
}
