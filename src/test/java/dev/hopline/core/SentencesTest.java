package dev.hopline.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SentencesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "It works. |Does it?! |Yes",
        "Dr. Ana B. Ruiz wrote it. |It sold.",
        "Use v1.2, e.g. with example.com. |Then stop.",
        "She said \"Go.\" |He went.",
        "1. First step\n|2. Second step",
        "服务已启动。|真的吗！？|是的",
        "「起動します。」|次へ進みます。",
        "यह घर है। |वह बड़ा है।"
      })
  void sentencesEndAtTheBarsAndNowhereElse(String marked) {
    String text = marked.replace("|", "");

    assertThat(Sentences.spans(text).stream().map(span -> span.of(text)))
        .containsExactly(marked.split("\\s?\\|", -1));
  }

  @Property(seed = "1", tries = 300)
  void sentencesHoldAllOfTheTextButItsSpaces(
      @ForAll @Chars({'a', 'B', '1', '.', '?', '。', ')', ' ', '\n'}) String text) {
    String joined =
        Sentences.spans(text).stream().map(span -> span.of(text)).collect(Collectors.joining());

    assertThat(joined.replaceAll("\\s", "")).isEqualTo(text.replaceAll("\\s", ""));
  }
}
