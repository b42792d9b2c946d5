package dev.hopline.read;

import static dev.hopline.read.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.hopline.core.HoplineException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupTest {
  private static final String MANUAL =
      """
      # Winch

      ## Use

      Run `winch up`, as [the chart](https://example.com/c) says, for Hauler.

      **Warning**

      Stand clear.

      - Oil it
        1. Daily

      ```shell
      winch --test
      ```

      | Light | Meaning |
      | --- | --- |
      | Red | Too much load |""";

  private static List<String> rstTables() {
    return List.of(
        ".. list-table::\n   :header-rows: 1\n\n   * - Light\n     - Meaning\n   * - Red\n     - Too much\n       load",
        ".. csv-table::\n   :header: \"Light\", \"Meaning\"\n\n   \"Red\", \"Too much load\"",
        "=====  ========\nLight  Meaning\n=====  ========\nRed    Too much\n       load\n=====  ========",
        "+-------+----------+\n| Light | Meaning  |\n+=======+==========+\n| Red   | Too much |\n|       | load     |\n+-------+----------+");
  }

  @ParameterizedTest
  @MethodSource("rstTables")
  void restructuredTextBecomesMarkdown(String table) {
    String rst =
        """
        =====
        Winch
        =====

        .. _use:
        .. |product| replace:: Hauler

        Use
        ---

        Run :command:`winch up`, as `the chart`_ says,
        for |product|.

        .. _the chart: https://example.com/c
        .. A comment
           of two lines.

        .. warning:: Stand clear.

        * Oil it

          #. Daily

        .. code-block:: shell
           :linenos:

           winch --test

        .. include:: /etc/passwd

        """;
    ReadDocument read = read("a.rst", rst + table);
    assertThat(read.markdown()).isEqualTo(MANUAL);
    assertThat(read.warnings()).singleElement().asString().contains("include another file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "|===\n|Light |Meaning\n\n|Red\n|Too much\nload\n|===",
        "[cols=\"2*\"]\n|===\n|Light\n|Meaning\n|Red a|Too much load\n|===",
        ",===\nLight,Meaning\nRed,Too much load\n,==="
      })
  void asciiDocBecomesMarkdown(String table) {
    String adoc =
        """
        = Winch
        :product: Hauler

        [[use]]
        == Use

        Run `winch up`, as https://example.com/c[the chart] says,
        for {product}.

        // A comment
        ifdef::draft[]
        Not yet true.
        endif::[]

        WARNING: Stand clear.

        * Oil it
        . Daily

        [source,shell]
        ----
        winch --test
        ----

        """;
    assertThat(read("a.adoc", adoc + table).markdown()).isEqualTo(MANUAL);
  }

  @Test
  void aNotebookKeepsTextCodeAndOutputsButNoPictures() {
    String notebook =
        """
        {"metadata": {"language_info": {"name": "python"}}, "cells": [
          {"cell_type": "markdown", "source": ["# Tides\\n", "We count them."]},
          {"cell_type": "code", "source": "print(2)", "outputs": [
            {"text": ["2 tides\\n"]},
            {"data": {"image/png": "iVBOR", "text/plain": "<Figure size 1x1>"}},
            {"data": {"text/html": "<table><tr><th>Day<th>Height<tr><td>Mon<td>4</table>"}}]}]}""";
    ReadDocument read = read("a.ipynb", notebook);
    assertThat(read.title()).isEqualTo("Tides");
    assertThat(read.markdown())
        .containsSubsequence("We count them.", "```python\nprint(2)", "2 tides", "| Mon | 4 |")
        .doesNotContain("iVBOR", "Figure");
  }

  @Test
  void sourceCodeIsOneBlockOfItsLanguage() {
    assertThat(read("src/tide.py", "# Tides\nx = '```'\n").markdown())
        .isEqualTo("````python\n# Tides\nx = '```'\n````");
    assertThat(Format.ofName("app.min.js")).isEmpty();
    assertThat(Format.ofName("https://example.com/index.php")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.rst", "a.adoc", "a.csv"})
  void anyMixtureOfMarkupIsReadOrRefused(String name) {
    String[] pieces =
        "\n,\n\n,\n   ,\n* ,\n. ,\n.. note:: ,\n.. list-table::,\n.. csv-table::,\n===  ===,\n+---+---+,\n|===,\n----,\n====,\n+,::,|,2+|,`,*,\",word ,[a],{b},ifdef::a[],;"
            .split(",", -1);
    Random random = new Random(18);
    for (int round = 0; round < 500; round++) {
      String text =
          random
              .ints(25, 0, pieces.length)
              .mapToObj(at -> pieces[at])
              .collect(Collectors.joining());
      Throwable failure = catchThrowable(() -> read(name, text));
      assertThat(failure == null || failure instanceof HoplineException)
          .as("%s on %s", failure, text)
          .isTrue();
    }
  }
}
