package dev.hopline.http.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.core.Texts;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns Jackson's exceptions, which name Java classes and quote the input, into API errors that
 * name the field.
 */
final class JsonErrors {
  private JsonErrors() {}

  static HoplineException explain(IOException failure, String name) {
    String field = failure instanceof JsonMappingException mapping ? pathOf(mapping, name) : name;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof HoplineException known) {
        return known;
      }
      if (cause instanceof InputCoercionException) {
        return HoplineException.invalid(subject(field) + " is out of range.");
      }
      if (cause instanceof StreamConstraintsException) {
        return new HoplineException(
            Problem.LIMIT_EXCEEDED,
            subject(name)
                + " is past the limit of nesting depth, or of a name's or number's length.");
      }
      if (cause instanceof JsonParseException syntax) {
        return HoplineException.invalid(subject(name) + " is not valid JSON" + where(syntax));
      }
    }
    if (failure instanceof UnrecognizedPropertyException unknown) {
      String known =
          unknown.getKnownPropertyIds().stream()
              .map(String::valueOf)
              .sorted()
              .collect(Collectors.joining(", "));
      return HoplineException.invalid(
          Texts.head(field, 200) + " is not a known field. The fields are: " + known + ".");
    }
    if (failure instanceof MismatchedInputException mismatch) {
      String expected = field.equals(name) ? "one JSON object" : expected(mismatch.getTargetType());
      return HoplineException.invalid(subject(field) + " must be " + expected + ".");
    }
    return HoplineException.invalid(subject(field) + " could not be read as JSON.");
  }

  static String subject(String field) {
    return field.isEmpty() ? "The body" : field;
  }

  private static String where(JsonParseException syntax) {
    String cause = syntax.getOriginalMessage();
    String hint =
        cause.startsWith("Duplicate") || cause.startsWith("Invalid UTF-8")
            ? " (" + Texts.head(cause, 100) + ")"
            : "";
    JsonLocation at = syntax.getLocation();
    return at == null
        ? hint + "."
        : " at line " + at.getLineNr() + ", column " + at.getColumnNr() + hint + ".";
  }

  private static String pathOf(JsonMappingException failure, String name) {
    StringBuilder path = new StringBuilder(name);
    for (JsonMappingException.Reference step : failure.getPath()) {
      if (step.getFieldName() == null) {
        path.append('[').append(step.getIndex()).append(']');
      } else {
        path.append(path.isEmpty() ? "" : ".").append(step.getFieldName());
      }
    }
    return path.toString();
  }

  private static String expected(@Nullable Class<?> type) {
    if (type == null) {
      return "of another type";
    }
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
          .collect(Collectors.joining(", ", "one of: ", ""));
    }
    return switch (type.getSimpleName()) {
      case "String" -> "a string";
      case "int", "Integer", "long", "Long" -> "a whole number";
      case "double", "Double" -> "a number";
      case "boolean", "Boolean" -> "true or false";
      default -> Collection.class.isAssignableFrom(type) ? "a list" : "an object";
    };
  }
}
