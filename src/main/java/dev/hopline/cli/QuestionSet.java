package dev.hopline.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.HoplineException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A corpus and questions with their gold documents, read from a folder of JSON Lines files. */
record QuestionSet(List<ObjectNode> documents, List<Question> questions) {
  /** {@code answer} is absent if the set gives none. */
  record Question(String id, String text, @Nullable String answer, Set<String> gold) {}

  static QuestionSet read(Path folder, boolean withTitles, boolean withFacts) {
    Map<String, ObjectNode> documents = new LinkedHashMap<>();
    eachLine(
        folder.resolve("corpus.jsonl"),
        line -> {
          String id = text(line, "id");
          line.put("id", id).put("text", text(line, "text"));
          line.retain("id", "text", "title", "url", "metadata");
          if (!withTitles) {
            line.remove("title");
          }
          if (documents.put(id, line) != null) {
            throw HoplineException.invalid("the id \"" + id + "\" is used twice.");
          }
        });
    if (withFacts && Files.exists(folder.resolve("facts.jsonl"))) {
      eachLine(
          folder.resolve("facts.jsonl"),
          line -> known(documents, text(line, "id")).set("facts", line.path("facts")));
    }
    List<Question> questions = new ArrayList<>();
    eachLine(
        folder.resolve("questions.jsonl"),
        line -> questions.add(question(line, questions.size() + 1, documents)));
    if (questions.isEmpty()) {
      throw HoplineException.invalid(folder.resolve("questions.jsonl") + " holds no question.");
    }
    return new QuestionSet(List.copyOf(documents.values()), questions);
  }

  private static Question question(ObjectNode line, int number, Map<String, ObjectNode> documents) {
    Set<String> gold = new LinkedHashSet<>();
    for (JsonNode id : line.path("gold")) {
      gold.add(known(documents, id.asText()).path("id").asText());
    }
    if (gold.isEmpty()) {
      throw HoplineException.invalid("gold must list at least one document id.");
    }
    return new Question(
        line.path("id").asText(String.valueOf(number)),
        text(line, "question"),
        line.hasNonNull("answer") ? line.path("answer").asText() : null,
        gold);
  }

  private static ObjectNode known(Map<String, ObjectNode> documents, String id) {
    ObjectNode document = documents.get(id);
    if (document == null) {
      throw HoplineException.invalid("corpus.jsonl has no document \"" + id + "\".");
    }
    return document;
  }

  private static String text(ObjectNode line, String field) {
    if (line.path(field).asText("").isEmpty()) {
      throw HoplineException.invalid(field + " is missing.");
    }
    return line.path(field).asText();
  }

  private static void eachLine(Path file, Consumer<ObjectNode> reader) {
    int number = 0;
    try (MappingIterator<ObjectNode> lines =
        Api.JSON.readerFor(ObjectNode.class).readValues(Files.newInputStream(file))) {
      while (lines.hasNextValue()) {
        number = lines.getCurrentLocation().getLineNr();
        reader.accept(lines.nextValue());
      }
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? number : e.getLocation().getLineNr();
      throw HoplineException.invalid(file + ", line " + line + ": not a JSON object.");
    } catch (IOException e) {
      throw HoplineException.notFound("Cannot read " + file + ".");
    } catch (HoplineException e) {
      throw HoplineException.invalid(file + ", line " + number + ": " + e.detail());
    }
  }
}
