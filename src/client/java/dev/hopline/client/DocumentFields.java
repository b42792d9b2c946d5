package dev.hopline.client;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A document's title, URL and metadata. In a patch, a null value removes what is stored. */
public final class DocumentFields {
  /** Sets nothing. */
  public static final DocumentFields NONE = new DocumentFields(Fields.NONE);

  private final Fields fields;

  private DocumentFields(Fields fields) {
    this.fields = fields;
  }

  /** Sets the title. */
  public DocumentFields title(@Nullable String title) {
    return with("title", title);
  }

  /** Sets the address that citations give. */
  public DocumentFields url(@Nullable String url) {
    return with("url", url);
  }

  /** Sets these keys of the metadata. A patch leaves the other keys alone. */
  public DocumentFields metadata(Map<String, ? extends @Nullable Object> metadata) {
    return with("metadata", metadata);
  }

  private DocumentFields with(String name, @Nullable Object value) {
    return new DocumentFields(fields.with(name, value));
  }

  Fields fields() {
    return fields;
  }
}
