package dev.hopline.source.notion;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Notion's ids, in one spelling: 32 lower-case hex digits. */
@Internal
public final class NotionIds {
  private static final Pattern AT_THE_END =
      Pattern.compile("(?:^|[/-])([\\da-f]{8}(?:-?[\\da-f]{4}){3}-?[\\da-f]{12})/?$");

  private NotionIds() {}

  /** The id in what a caller gave: an id, or the link to a page or database. */
  public static String checked(String field, String text) {
    Limits.checkLength(field, text, Limits.URL_CHARS);
    Matcher id =
        AT_THE_END.matcher(text.strip().toLowerCase(Locale.ROOT).replaceFirst("[?#].*", ""));
    if (!id.find()) {
      throw HoplineException.invalid(
          field + " must be the link to a Notion page or database, or its id of 32 hex digits.");
    }
    return id.group(1).replace("-", "");
  }

  static String of(JsonNode id) {
    return id.asText().replace("-", "");
  }

  /** The form in which the API writes it. */
  static String dashed(String id) {
    return id.replaceFirst("^(.{8})(.{4})(.{4})(.{4})(.{12})$", "$1-$2-$3-$4-$5");
  }
}
