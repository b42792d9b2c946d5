package dev.hopline.index;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TieredMergePolicy;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's tiered merge policy, extended so that it can be paused and merges segments that lack an
 * HNSW graph.
 */
final class IndexMergePolicy extends FilterMergePolicy {
  private static final int SEGMENTS_A_TIER = 8;

  private volatile boolean paused;

  IndexMergePolicy() {
    super(new TieredMergePolicy().setSegmentsPerTier(SEGMENTS_A_TIER));
  }

  /** While an index is being built, merges would take the processor from the build. */
  void pause(boolean pause) {
    paused = pause;
  }

  /** An explicit request first joins the segments without a graph, if they hold enough for one. */
  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    if (paused) {
      return null;
    }
    if (trigger != MergeTrigger.EXPLICIT) {
      return super.findMerges(trigger, segments, context);
    }
    List<SegmentCommitInfo> flat =
        segments.asList().stream()
            .filter(
                segment ->
                    !MergeTimeHnswFormat.hasGraph(segment.info)
                        && !context.getMergingSegments().contains(segment))
            .toList();
    int live =
        flat.stream()
            .mapToInt(segment -> segment.info.maxDoc() - context.numDeletedDocs(segment))
            .sum();
    if (live < 2 * MergeTimeHnswFormat.LEAST_CHUNKS_FOR_GRAPH) {
      return super.findMerges(trigger, segments, context);
    }
    MergeSpecification merges = new MergeSpecification();
    merges.add(new OneMerge(flat));
    return merges;
  }
}
