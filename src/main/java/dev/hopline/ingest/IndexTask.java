package dev.hopline.ingest;

import dev.hopline.chunk.Chunker;
import dev.hopline.core.Chunk;
import dev.hopline.core.HoplineException;
import dev.hopline.store.Job;
import dev.hopline.store.Lane;
import dev.hopline.store.Revision;
import dev.hopline.store.Task;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The mutable state of one task in the {@link IndexStage} or the {@link EmbedStage}. */
final class IndexTask {
  final Task task;
  final Map<String, float[]> vectors = new HashMap<>();

  /** The chunks that still need a vector, by id. */
  final Map<String, Chunk> toEmbed = new LinkedHashMap<>();

  /**
   * The vectors from the embedder that the tenant is changing to, for all of the revision's chunks.
   */
  Map<String, float[]> nextVectors = Map.of();

  private @Nullable String title;

  /** Absent if the stored revision stays. */
  @Nullable Revision revision;

  @Nullable HoplineException failure;
  Job.Outcome outcome = Job.Outcome.INDEXED;
  List<String> warnings = List.of();

  /**
   * The lane in which to queue the task again, with the size {@code nextBytes}; absent if it is
   * handled here.
   */
  @Nullable Lane nextLane;

  long nextBytes;

  IndexTask(Task task) {
    this.task = task;
  }

  void passOn(Lane lane, long bytes) {
    nextLane = lane;
    nextBytes = bytes;
  }

  /** Asks for the vectors of those chunks that have none in {@code staged}. */
  void needVectors(@Nullable String title, List<Chunk> chunks, Map<String, float[]> staged) {
    this.title = title;
    for (Chunk chunk : chunks) {
      float[] paid = staged.get(chunk.id());
      if (paid != null) {
        vectors.put(chunk.id(), paid);
      } else {
        toEmbed.put(chunk.id(), chunk);
      }
    }
  }

  String embeddingText(Chunk chunk) {
    return Chunker.embeddingText(title, chunk.headings(), chunk.searchText());
  }
}
