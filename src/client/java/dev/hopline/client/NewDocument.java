package dev.hopline.client;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A document of markdown or plain text, to be stored. */
public final class NewDocument {
  private final Fields fields;

  private NewDocument(Fields fields) {
    this.fields = fields;
  }

  /** A document that replaces any stored one of the same id. */
  public static NewDocument of(String id, String text) {
    return new NewDocument(Fields.NONE.with("id", id).with("text", text));
  }

  /** Sets the title, which is otherwise taken from the text. */
  public NewDocument title(String title) {
    return with("title", title);
  }

  /** Sets the address that citations give. */
  public NewDocument url(String url) {
    return with("url", url);
  }

  /** Sets what filters look at: strings, numbers, booleans and lists of strings. */
  public NewDocument metadata(Map<String, ?> metadata) {
    return with("metadata", metadata);
  }

  /** Adds an entity of your own. Your entities and facts take the place of a chat model's. */
  public NewDocument entity(String name, String type, String... aliases) {
    Fields entity =
        Fields.NONE.with("name", name).with("type", type).with("aliases", List.of(aliases));
    return new NewDocument(fields.adding("entities", entity));
  }

  /** Adds a fact of your own. */
  public NewDocument fact(String subject, String predicate, String object) {
    Fields fact =
        Fields.NONE.with("subject", subject).with("predicate", predicate).with("object", object);
    return new NewDocument(fields.adding("facts", fact));
  }

  private NewDocument with(String name, @Nullable Object value) {
    return new NewDocument(fields.with(name, value));
  }

  Fields fields() {
    return fields;
  }
}
