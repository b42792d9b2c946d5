package dev.hopline.pinecone;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Struct;
import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Extraction;
import dev.hopline.core.Metadata;
import dev.hopline.store.ChangeLog;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordsTest {
  @Test
  void theLargestChunkOfTheLargestDocumentFitsInARecord() {
    String wide = "𝔸".repeat(1_000);
    Metadata metadata = new Metadata(Map.of("note", "\"".repeat(11_000)));
    Chunk chunk = new Chunk("c", List.of(), wide.repeat(100), "", null, List.of());
    ChangeLog.FullChunk full =
        new ChangeLog.FullChunk(
            new DocumentInfo(wide, wide, null, metadata),
            1,
            0,
            chunk,
            new float[] {1},
            new Extraction(List.of(), List.of()));
    Struct stored = Records.of("d", full).record().getMetadata();
    assertThat(stored.getSerializedSize()).isLessThan(40_000);
    assertThat(stored.getFieldsOrThrow("text_segment").getStringValue())
        .startsWith(wide)
        .endsWith("𝔸");
  }
}
