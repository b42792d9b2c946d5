package dev.hopline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.hopline");

  /** Lowest first. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("core", "client"),
          List.of("store", "read", "chunk", "model", "scoring"),
          List.of("index", "extract"),
          List.of("graph"),
          List.of("ingest", "search", "pinecone"),
          List.of("answer"),
          List.of("digest"),
          List.of("source"),
          List.of("http"),
          List.of("app"),
          List.of("cli", "embedded"));

  @Test
  void aPackageImportsOnlyFromRowsBelowItsOwn() {
    List<String> allowed = new ArrayList<>();
    for (List<String> row : ROWS) {
      for (String name : row) {
        String[] forbidden =
            ROWS.stream()
                .flatMap(List::stream)
                .filter(other -> !other.equals(name) && !allowed.contains(other))
                .map(ArchitectureTest::ours)
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(ours(name))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .allowEmptyShould(true)
            .check(PRODUCT);
      }
      allowed.addAll(row);
    }
  }

  @Test
  void everyClassIsInARow() {
    String[] all =
        ROWS.stream().flatMap(List::stream).map(ArchitectureTest::ours).toArray(String[]::new);
    classes().should().resideInAnyPackage(all).check(PRODUCT);
  }

  @Test
  void coreUsesNoLibrary() {
    classes()
        .that()
        .resideInAPackage(ours("core"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("java..", "org.jspecify..", ours("core"))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "picocli, cli",
    "io.javalin, http",
    "org.eclipse.jetty, http",
    "io.modelcontextprotocol, http",
    "io.micrometer, http",
    "com.rometools, source",
    "crawlercommons, source",
    "io.pinecone, pinecone",
    "io.grpc, pinecone",
    "org.apache.lucene, index",
    "nl.cwts, graph",
    "org.jdbi, store",
    "com.github.difflib, store",
    "org.flywaydb, store",
    "com.zaxxer, store",
    "java.sql, store",
    "org.commonmark, read chunk source.notion",
    "org.openqa.selenium, source.render",
    "org.jsoup, read",
    "org.apache.pdfbox, read",
    "org.apache.poi, read",
    "org.apache.james, read",
    "org.apache.commons.csv, read",
    "com.rtfparserkit, read",
    "com.ibm.icu, read index",
    "dev.langchain4j, model pinecone client.langchain4j",
    "org.springframework, client.springai",
    "java.net.http, client",
    "dev.failsafe, model",
    "ai.djl, model",
    "ai.onnxruntime, model"
  })
  void aLibraryStaysInItsRoom(String library, String rooms) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Arrays.stream(rooms.split(" ")).map(ArchitectureTest::ours).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(PRODUCT);
  }

  private static String ours(String name) {
    return "dev.hopline." + name + "..";
  }
}
