package dev.hopline.scoring;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Properties;

/** The weights of a linear model: how many points one unit of each signal is worth. */
@Internal
public record Weights<S extends Enum<S>>(Signals<S> perUnit) {
  /** Reads the properties file that stands beside the enum and has its name. */
  public static <S extends Enum<S>> Weights<S> fitted(Class<S> type) {
    Properties file = new Properties();
    try (InputStream stream = requireNonNull(type.getResourceAsStream(fileOf(type)))) {
      file.load(stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Signals<S> weights = new Signals<>(type);
    for (S signal : type.getEnumConstants()) {
      weights.add(signal, Double.parseDouble(file.getProperty(labelOf(signal), "0")));
    }
    return new Weights<>(weights);
  }

  public static String fileOf(Class<?> type) {
    return type.getSimpleName() + ".properties";
  }

  /** A signal's name in replies and in the file of weights, such as "documentWords". */
  public static String labelOf(Enum<?> signal) {
    StringBuilder label = new StringBuilder();
    for (String word : signal.name().toLowerCase(Locale.ROOT).split("_", -1)) {
      label.append(label.isEmpty() ? word.charAt(0) : Character.toUpperCase(word.charAt(0)));
      label.append(word, 1, word.length());
    }
    return label.toString();
  }

  public double of(S signal) {
    return perUnit.get(signal);
  }

  public double pointsFor(Signals<S> signals) {
    return perUnit.dot(signals);
  }
}
