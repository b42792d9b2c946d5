package dev.hopline.http.body;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.DocumentIds;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Entity;
import dev.hopline.core.Fact;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Metadata;
import dev.hopline.core.Names;
import dev.hopline.core.Origin;
import dev.hopline.core.Statements;
import dev.hopline.core.Texts;
import dev.hopline.core.Upload;
import dev.hopline.http.json.ApiJson;
import dev.hopline.http.transport.RequestBodies;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A document as JSON. Any field may be missing until {@link #toUpload} has checked it. */
@Internal
public record DocumentBody(
    @Nullable String id,
    @Nullable String text,
    @Nullable String title,
    @Nullable String url,
    @Nullable Map<String, Object> metadata,
    @Nullable List<EntityBody> entities,
    @Nullable List<FactBody> facts) {

  private static final int MAX_DESCRIPTION_CHARS = 4_000;

  /** An entity that the caller supplies. */
  public record EntityBody(
      @Nullable String name,
      @Nullable String type,
      @Nullable List<String> aliases,
      @Nullable String description) {

    public Entity toEntity(String path) {
      Limits.checkLength(path + ".description", description, MAX_DESCRIPTION_CHARS);
      return new Entity(
          checkedName(path + ".name", name),
          type == null || type.isBlank() ? null : checkedName(path + ".type", type),
          each(path + ".aliases", aliases, (alias, at) -> checkedName(at, alias)),
          description == null ? null : Texts.wellFormed(description));
    }
  }

  /** A triple that the caller supplies. */
  public record FactBody(
      @Nullable String subject,
      @Nullable String predicate,
      @Nullable String object,
      @Nullable Double confidence) {

    public Fact toFact(String path) {
      if (confidence != null && (confidence < 0 || confidence > 1)) {
        throw HoplineException.invalid(path + ".confidence must be between 0 and 1.");
      }
      return new Fact(
          checkedName(path + ".subject", subject),
          Names.predicate(checkedName(path + ".predicate", predicate)),
          checkedName(path + ".object", object),
          requireNonNullElse(confidence, 1.0),
          Origin.CALLER);
    }
  }

  /** {@code path} names this document in errors. */
  Upload toUpload(String path) {
    String checkedId = DocumentIds.check(path + ".id", ApiJson.required(path + ".id", id));
    Statements statements =
        new Statements(
            each(path + ".entities", entities, EntityBody::toEntity),
            each(path + ".facts", facts, FactBody::toFact));
    Upload upload =
        Upload.ofMarkdown(
            info(path + ".", checkedId, title, url, metadata),
            ApiJson.required(path + ".text", text),
            statements);
    if (upload.content().length > Limits.FILE_BYTES) {
      throw RequestBodies.tooLarge("text of " + path, Limits.FILE_BYTES);
    }
    return upload;
  }

  /** Checks what a caller says about a document; {@code prefix} goes before field names. */
  public static DocumentInfo info(
      String prefix,
      String id,
      @Nullable String title,
      @Nullable String url,
      @Nullable Map<String, Object> metadata) {
    Limits.checkLength(prefix + "title", title, Limits.TITLE_CHARS);
    Limits.checkLength(prefix + "url", url, Limits.URL_CHARS);
    return new DocumentInfo(
        id,
        title == null || Texts.oneLine(title).isEmpty() ? null : title,
        url == null || url.isBlank() ? null : Texts.wellFormed(url),
        metadata == null
            ? Metadata.EMPTY
            : Metadata.checked(prefix + "metadata", withoutNulls(metadata)));
  }

  /** Exports write null for a field that has no value. */
  private static Map<String, Object> withoutNulls(Map<String, Object> metadata) {
    Map<String, Object> present = new LinkedHashMap<>(metadata);
    present.values().removeIf(Objects::isNull);
    return present;
  }

  /** Converts each element of an optional list, telling the converter its path. */
  public static <T, R> List<R> each(
      String path, @Nullable List<T> list, BiFunction<T, String, R> convert) {
    List<R> converted = new ArrayList<>();
    for (T element : requireNonNullElse(list, List.<T>of())) {
      String at = path + "[" + converted.size() + "]";
      converted.add(convert.apply(ApiJson.required(at, element), at));
    }
    return converted;
  }

  public static String checkedName(String field, @Nullable String name) {
    Limits.checkLength(field, name, Limits.NAME_CHARS);
    String text = Texts.wellFormed(ApiJson.required(field, name)).strip();
    if (text.isEmpty()) {
      throw HoplineException.invalid(field + " must not be empty.");
    }
    return text;
  }
}
