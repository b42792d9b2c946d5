package dev.hopline.core;

/** Rules for document ids, which are any text without control characters. */
@Internal
public final class DocumentIds {
  private DocumentIds() {}

  /** Returns the id or prefix if it is valid; {@code field} names it in the error otherwise. */
  public static String check(String field, String id) {
    if (id.isEmpty()) {
      throw HoplineException.invalid(field + " must not be empty.");
    }
    Limits.checkLength(field, id, Limits.DOCUMENT_ID_CHARS);
    if (id.codePoints().anyMatch(DocumentIds::isForbidden)) {
      throw HoplineException.invalid(
          field + " must not contain control characters or broken surrogate pairs.");
    }
    return id;
  }

  /** The part after the last slash, or the whole id if that part is empty. */
  public static String fileName(String id) {
    String name = id.substring(id.lastIndexOf('/') + 1);
    return name.isEmpty() ? id : name;
  }

  private static boolean isForbidden(int codePoint) {
    return Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.SURROGATE;
  }
}
