package dev.hopline.scoring;

import dev.hopline.core.Internal;

/**
 * A feature vector, with one value for each constant of an enum. Values start at 0. The {@code add}
 * methods change it in place, so it is not safe to add from several threads.
 */
@Internal
@SuppressWarnings("EnumOrdinal") // A search fills thousands of these, so they are plain arrays.
public final class Signals<S extends Enum<S>> {
  private static final ClassValue<Integer> COUNTS =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          return type.getEnumConstants().length;
        }
      };

  private final double[] values;

  public Signals(Class<S> type) {
    this(new double[COUNTS.get(type)]);
  }

  private Signals(double[] values) {
    this.values = values;
  }

  public static <S extends Enum<S>> Signals<S> of(S signal, double value) {
    return new Signals<>(signal.getDeclaringClass()).add(signal, value);
  }

  public Signals<S> add(S signal, double value) {
    values[signal.ordinal()] += value;
    return this;
  }

  public Signals<S> add(S signal, boolean present) {
    return add(signal, present ? 1 : 0);
  }

  public Signals<S> addAll(Signals<S> other) {
    for (int i = 0; i < values.length; i++) {
      values[i] += other.values[i];
    }
    return this;
  }

  public double get(S signal) {
    return values[signal.ordinal()];
  }

  public Signals<S> copy() {
    return new Signals<>(values.clone());
  }

  double dot(Signals<S> other) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * other.values[i];
    }
    return sum;
  }
}
