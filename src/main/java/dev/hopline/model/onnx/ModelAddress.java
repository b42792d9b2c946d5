package dev.hopline.model.onnx;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where an ONNX model is. Its {@code toString} can be parsed again. */
@Internal
public sealed interface ModelAddress {
  /** The ONNX file within the model's folder, if the user chose one. */
  @Nullable String onnxFile();

  /**
   * Whether a model's name is an {@code hf:} or {@code file:} address, and so means an in-process
   * model.
   */
  static boolean isOne(String name) {
    return name.startsWith(Repository.SCHEME) || name.startsWith(Folder.SCHEME);
  }

  /** Reads {@code hf:OWNER/NAME[@REVISION][#FILE.onnx]} or {@code file:FOLDER[#FILE.onnx]}. */
  static ModelAddress parse(String name) {
    int mark = name.endsWith(".onnx") ? name.lastIndexOf('#') : -1;
    String place = mark < 0 ? name : name.substring(0, mark);
    String onnxFile = mark < 0 ? null : name.substring(mark + 1);
    return name.startsWith(Repository.SCHEME)
        ? Repository.parse(place, onnxFile)
        : Folder.parse(place, onnxFile);
  }

  private static String suffix(@Nullable String onnxFile) {
    return onnxFile == null ? "" : "#" + onnxFile;
  }

  /** A repository at Hugging Face, whose {@code id} is OWNER/NAME. */
  record Repository(String id, String revision, @Nullable String onnxFile) implements ModelAddress {
    private static final String SCHEME = "hf:";
    private static final String DEFAULT_REVISION = "main";
    private static final Pattern FORM =
        Pattern.compile("hf:(\\w[\\w.-]*/\\w[\\w.-]*)(?:@(\\w[\\w.-]*))?");

    private static Repository parse(String place, @Nullable String onnxFile) {
      Matcher parts = FORM.matcher(place);
      if (!parts.matches()) {
        throw HoplineException.invalid(
            "\"" + place + "\" must have the form hf:OWNER/NAME, as in hf:intfloat/e5-small-v2.");
      }
      return new Repository(
          parts.group(1), requireNonNullElse(parts.group(2), DEFAULT_REVISION), onnxFile);
    }

    @Override
    public String toString() {
      String pinned = revision.equals(DEFAULT_REVISION) ? "" : "@" + revision;
      return SCHEME + id + pinned + suffix(onnxFile);
    }
  }

  /** A folder on this machine. The path is absolute. */
  record Folder(Path path, @Nullable String onnxFile) implements ModelAddress {
    private static final String SCHEME = "file:";

    private static Folder parse(String place, @Nullable String onnxFile) {
      String path = place.substring(SCHEME.length());
      if (path.isBlank()) {
        throw HoplineException.invalid("file: must be followed by the model's folder.");
      }
      try {
        return new Folder(Path.of(path).toAbsolutePath().normalize(), onnxFile);
      } catch (InvalidPathException e) {
        throw HoplineException.invalid("\"" + path + "\" is not a path: " + e.getReason() + ".");
      }
    }

    @Override
    public String toString() {
      return SCHEME + path + suffix(onnxFile);
    }
  }
}
