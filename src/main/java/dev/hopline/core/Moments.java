package dev.hopline.core;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;

/** Parses timestamps in requests and webhook events. */
@Internal
public final class Moments {
  private Moments() {}

  /**
   * Reads an ISO 8601 date or time, in UTC unless it has an offset; {@code field} names it in
   * errors.
   */
  public static Instant parse(String field, String text) {
    try {
      if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
        return LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
      }
      if (text.matches("\\d{4}-.*")) {
        return DateTimeFormatter.ISO_DATE_TIME.withZone(ZoneOffset.UTC).parse(text, Instant::from);
      }
    } catch (DateTimeParseException e) {
      throw unreadable(field);
    }
    throw unreadable(field);
  }

  private static HoplineException unreadable(String field) {
    return HoplineException.invalid(
        field + " must be a date or time such as 2026-03-01 or 2026-03-01T09:30:00Z.");
  }
}
