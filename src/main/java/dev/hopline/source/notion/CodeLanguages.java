package dev.hopline.source.notion;

import java.util.Locale;
import java.util.Set;

/** Notion refuses a code block whose language is not on its list. */
final class CodeLanguages {
  private static final Set<String> KNOWN =
      Set.of(
          """
          abap arduino bash basic c c# c++ clojure coffeescript css dart diff docker elixir elm erlang f# \
          flow fortran gherkin glsl go graphql groovy haskell html java javascript json julia kotlin latex \
          less lisp livescript lua makefile markdown markup matlab mermaid nix objective-c ocaml pascal perl \
          php powershell prolog protobuf python r reason ruby rust sass scala scheme scss shell sql swift \
          typescript verilog vhdl webassembly xml yaml"""
              .split(" "));

  private CodeLanguages() {}

  /** Takes what follows the opening fence. */
  static String of(String info) {
    String name = info.strip().toLowerCase(Locale.ROOT).split("[\\s,{]", 2)[0];
    return switch (name) {
      case "js", "jsx" -> "javascript";
      case "ts", "tsx" -> "typescript";
      case "py" -> "python";
      case "sh", "zsh", "console" -> "shell";
      case "yml" -> "yaml";
      case "cpp" -> "c++";
      case "cs", "csharp" -> "c#";
      case "dockerfile" -> "docker";
      case "md" -> "markdown";
      default -> KNOWN.contains(name) ? name : "plain text";
    };
  }
}
