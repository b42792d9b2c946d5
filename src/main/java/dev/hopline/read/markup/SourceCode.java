package dev.hopline.read.markup;

import dev.hopline.core.DocumentIds;
import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.write.Escapes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads a program's source as one block of code. */
@Internal
public final class SourceCode {
  /** Each language, and the extensions or file names that stand for it. */
  private static final String LANGUAGES =
      """
      c: c h
      cpp: cc cpp cxx hpp hh
      csharp: cs
      clojure: clj cljs
      css: css scss less
      dart: dart
      dockerfile: dockerfile
      elixir: ex exs
      erlang: erl
      fsharp: fs
      go: go
      graphql: graphql gql
      groovy: groovy gradle
      haskell: hs
      hcl: tf hcl
      java: java
      javascript: js mjs cjs jsx
      julia: jl
      kotlin: kt kts
      lua: lua
      makefile: makefile
      objectivec: m mm
      perl: pl pm
      php: php
      powershell: ps1
      protobuf: proto
      python: py pyi
      r: r
      ruby: rb
      rust: rs
      scala: scala
      shell: sh bash zsh
      sql: sql
      swift: swift
      toml: toml
      typescript: ts tsx
      vb: vb
      vue: vue svelte
      xml: xml xsd
      yaml: yaml yml
      """;

  private static final Map<String, String> BY_EXTENSION = byExtension();

  private SourceCode() {}

  private static Map<String, String> byExtension() {
    Map<String, String> languages = new HashMap<>();
    for (String line : LANGUAGES.lines().toList()) {
      String[] words = line.split(":? ", -1);
      Arrays.stream(words).skip(1).forEach(extension -> languages.put(extension, words[0]));
    }
    return Map.copyOf(languages);
  }

  /** Empty for minified code, and for a web address, whose ending says nothing of its content. */
  public static Optional<String> languageOf(String id) {
    String name = DocumentIds.fileName(id).toLowerCase(Locale.ROOT);
    boolean named = name.contains(".") || name.endsWith("file");
    if (!named || name.contains(".min.") || id.contains("://")) {
      return Optional.empty();
    }
    return Optional.ofNullable(BY_EXTENSION.get(name.substring(name.lastIndexOf('.') + 1)));
  }

  public static ReadDocument read(String id, String code) {
    String markdown = Escapes.codeBlock(code.stripTrailing(), languageOf(id).orElse(""));
    return new ReadDocument(
        Format.SOURCE_CODE, markdown, DocumentIds.fileName(id), null, Metadata.EMPTY, List.of());
  }
}
