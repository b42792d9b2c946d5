package dev.hopline.testing;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Documents that several tests use. */
public final class Samples {
  /** Its answer, Lisbon, is in a document that shares no rare word with it. */
  public static final String TWO_HOP_QUESTION = "Where does the author of Salt Harbour live?";

  private Samples() {}

  /** A novel, its author, and look-alikes of both. Only the author is on the private shelf. */
  public static List<ObjectNode> library() {
    List<ObjectNode> documents = new ArrayList<>();
    documents.add(
        page("books/salt.md", "Salt Harbour", "Salt Harbour was written by Ines Marlow.", "open"));
    documents.add(
        page(
            "people/marlow.md",
            "Ines Marlow",
            "Ines Marlow trained as a nurse. Ines Marlow lives in Lisbon.",
            "private"));
    List<String> towns = List.of("Bergen", "Cadiz", "Dover", "Genoa", "Hull", "Kiel");
    for (String town : towns) {
      String text = "Many an author came to live by the harbour of " + town + ", a salt port.";
      documents.add(page("towns/" + town + ".md", town, text, "open"));
    }
    return documents;
  }

  private static ObjectNode page(String id, String title, String text, String shelf) {
    return doc(id, "# " + title + "\n\n" + text, "metadata", json("shelf", shelf));
  }

  /** Short distinct documents whose ids are the prefix and a number. */
  public static List<ObjectNode> notes(String prefix, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> doc(prefix + i, "Note " + i + " of " + prefix + " is short."))
        .toList();
  }

  /** Distinct paragraphs, a few to a chunk. */
  public static List<String> paragraphs(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> ("Paragraph " + i + " tells of pump " + i * 7 + " and its seals. ").repeat(5))
        .map(String::strip)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
