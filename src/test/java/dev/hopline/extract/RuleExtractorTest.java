package dev.hopline.extract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.chunk.Chunker;
import dev.hopline.core.Entity;
import dev.hopline.core.Extraction;
import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.core.Passage;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleExtractorTest {
  private static Extraction extract(String title, String markdown) {
    List<Passage> passages = new Chunker(text -> text.length() / 4, 2_000).split(title, markdown);
    return new RuleExtractor(title, passages).extract(passages.get(0));
  }

  private static List<String> names(Extraction extraction, Mention.Role role) {
    return extraction.mentions().stream()
        .filter(mention -> mention.role() == role)
        .map(mention -> mention.entity().name())
        .toList();
  }

  @Test
  void runsOfCapitalsAreNamesJoinedAcrossSmallWordsAndAlsoSplitThere() {
    Extraction found =
        extract("Notes", "It was J. R. Hale's loan from the Bank of England to Köln.");
    assertThat(names(found, Mention.Role.NAMED))
        .containsExactly("J. R. Hale", "Bank of England", "Köln");
    assertThat(names(found, Mention.Role.PART)).containsExactly("Bank", "England");
  }

  @Test
  void aWordThatOnlyOpensASentenceIsNoEntity() {
    String text = "Note: The tool works. Install Docker first, then install more. Running helps.";
    assertThat(names(extract("Notes", text), Mention.Role.NAMED)).containsExactly("Docker");
  }

  @Test
  void debrisOfScrapingAndOfCodeIsNoEntity() {
    String text =
        """
        Move it to your new siteYou should know the FAQsClick below, or read it.Sales go on.
        Send "hello\\nHuman" with call_01A09q90qw90lq9 on Dec 4, then Click the Layout tab.
        Frequently asked questions (FAQs) cover the iPhone and maxTokens in the U.S. too.
        """;
    assertThat(names(extract("Notes", text), Mention.Role.NAMED))
        .containsExactly("Layout", "iPhone", "maxTokens", "U.S.");
  }

  @Test
  void aLongFormInCapitalsGetsItsUsualSpelling() {
    assertThat(names(extract("Notes", "WHAT IS NIGHT FREIGHT (NF)?"), Mention.Role.NAMED))
        .contains("Night Freight");
  }

  @Test
  void stockHeadingsAndVersionsAreNotTheSubjectsOfTheirFields() {
    String text = "## Enhancements\n\nOwner: Ada Quill\n\n## V4.0.1\n\nOwner: Bo Finch\n";
    List<Passage> passages = new Chunker(words -> words.length() / 4, 2_000).split("Gate", text);
    RuleExtractor extractor = new RuleExtractor("Gate", passages);
    assertThat(passages.stream().flatMap(passage -> extractor.extract(passage).facts().stream()))
        .noneMatch(fact -> fact.subject().matches("Enhancements|V4.*"));
  }

  @Test
  void aDocumentIsAboutItsTitleOrElseTheNameThatOpensIt() {
    assertThat(names(extract("Mercury (planet)", "It is small."), Mention.Role.SUBJECT))
        .containsExactly("Mercury");
    assertThat(names(extract(null, "The Blue Door is a film."), Mention.Role.SUBJECT))
        .containsExactly("Blue Door");
  }

  @Test
  void identifiersInCodeAndDefinedAcronymsAreEntities() {
    Extraction found =
        extract("Notes", "Set `max_tokens`, not `true`, for retrieval-augmented generation (RAG).");
    assertThat(found.mentions())
        .extracting(Mention::entity)
        .contains(
            Entity.named("max_tokens"),
            new Entity("retrieval-augmented generation", null, List.of("RAG"), null))
        .doesNotContain(Entity.named("true"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Ada Quill works at the Royal Mint.                  | Ada Quill, works at, Royal Mint
          Acme Cloud does not support Oracle.                 | Acme Cloud, does not support, Oracle
          New Delhi is the capital of India.                  | New Delhi, is the capital of, India
          Blue Door (1950) is a French film directed by Jo Li. | Blue Door, directed by, Jo Li
          She was born in Porto.                              | Topic, was born in, Porto
          Ada Quill and Bo Finch met.                         |
          Ada Quill's brother owns Acme.                      |
          If Acme Cloud supports Oracle, cheer.               |
          Acme Cloud supports Oracle?                         |
          Blue Door is a film that was never shown in Spain.  |
          """)
  void onlyPlainStatementsBecomeTriples(String sentence, String expected) {
    assertThat(extract("Topic", sentence).facts())
        .extracting(fact -> String.join(", ", fact.subject(), fact.predicate(), fact.object()))
        .isEqualTo(expected == null ? List.of() : List.of(expected));
  }

  @Test
  void keysFoldCaseAccentsArticlesAndPossessives() {
    assertThat(Names.key("The Café’s")).isEqualTo(Names.key("CAFE"));
    assertThat(Stream.of("C", "C++", "C#").map(Names::key)).doesNotHaveDuplicates();
  }
}
