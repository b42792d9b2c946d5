package dev.hopline.core;

import java.io.Console;
import java.util.Optional;

/** Detects whether the process is attached to an interactive terminal. */
@Internal
public final class Terminal {
  private Terminal() {}

  public static boolean isAttached() {
    return Optional.ofNullable(System.console()).filter(Terminal::isTerminal).isPresent();
  }

  /** From Java 22 on there can be a console without a terminal, and a method that tells. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
