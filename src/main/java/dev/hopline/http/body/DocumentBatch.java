package dev.hopline.http.body;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Problem;
import dev.hopline.core.Upload;
import dev.hopline.http.json.ApiJson;
import dev.hopline.http.json.EncodedJson;
import dev.hopline.read.ContentType;
import dev.hopline.read.text.Encoding;
import dev.hopline.read.text.JsonLines;
import java.io.BufferedReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The documents in a request's body: {@code {"documents": [...]}}, or one on each line. */
@Internal
public final class DocumentBatch {
  private static final Set<String> JSON_LINES =
      Set.of(
          "application/jsonl",
          "application/jsonlines",
          "application/x-jsonlines",
          "application/ndjson",
          "application/x-ndjson");

  private record Batch(@Nullable BoundedList documents) {}

  /** Stops the parser at the limit, before millions of tiny records fill the heap. */
  private static final class BoundedList extends ArrayList<DocumentBody> {
    private static final long serialVersionUID = 1;

    @Override
    public boolean add(DocumentBody document) {
      checkCount(size() + 1);
      return super.add(document);
    }
  }

  private DocumentBatch() {}

  public static List<Upload> read(byte[] body, @Nullable String contentType) {
    Encoding encoding = EncodedJson.encodingOf(body, contentType);
    Reader json = encoding.reader(body);
    String mediaType = requireNonNullElse(ContentType.parse(contentType).mediaType(), "");
    List<Upload> uploads = JSON_LINES.contains(mediaType) ? fromLines(json) : fromObject(json);
    return encoding.guessed()
        ? uploads.stream().map(upload -> afterGuess(upload, encoding)).toList()
        : uploads;
  }

  private static List<Upload> fromObject(Reader json) {
    Batch batch = ApiJson.parse(json, Batch.class, "");
    return DocumentBody.each(
        "documents", ApiJson.required("documents", batch.documents()), DocumentBody::toUpload);
  }

  private static List<Upload> fromLines(Reader json) {
    List<Upload> uploads = new ArrayList<>();
    Iterator<String> lines = new BufferedReader(json).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = JsonLines.trim(lines.next());
      if (!line.isEmpty()) {
        String name = "line " + number;
        uploads.add(fromLine(line, name));
        checkCount(uploads.size());
      }
    }
    return uploads;
  }

  private static Upload fromLine(String line, String name) {
    try {
      return ApiJson.parse(new StringReader(line), DocumentBody.class, name).toUpload(name);
    } catch (HoplineException e) {
      // The parser saw only this line, so its own line number is always 1.
      throw new HoplineException(e.problem(), e.detail().replace(" at line 1, ", " at "));
    }
  }

  private static Upload afterGuess(Upload upload, Encoding guess) {
    String type = ContentType.afterGuess(Upload.MARKDOWN, guess.charset());
    return new Upload(upload.given(), upload.content(), type, upload.statements());
  }

  public static void checkCount(int documents) {
    if (documents > Limits.BATCH_DOCUMENTS) {
      throw new HoplineException(
          Problem.LIMIT_EXCEEDED,
          "The batch has more documents than the limit of 1,000. Split it.");
    }
  }
}
