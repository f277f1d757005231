package io.flowpack.internal.check;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * Sums and products that are never above the true ones, whatever cancels, overflows or underflows.
 *
 * @param <T> the kind of number
 */
interface Arithmetic<T extends Comparable<T>> {
  /** Fast, and loose by a last digit for each operation. */
  Arithmetic<Double> ROUNDED_DOWN =
      new Arithmetic<>() {
        @Override
        public Double of(double value) {
          return value + 0.0;
        }

        @Override
        public Double plus(Double a, Double b) {
          return Directed.sumDown(a, b);
        }

        @Override
        public Double times(Double a, double factor) {
          return Directed.productDown(a, factor);
        }

        @Override
        public Optional<BigDecimal> exactly(Double value) {
          return Double.isFinite(value) ? Optional.of(new BigDecimal(value)) : Optional.empty();
        }
      };

  Arithmetic<BigDecimal> EXACT =
      new Arithmetic<>() {
        @Override
        public BigDecimal of(double value) {
          return new BigDecimal(value);
        }

        @Override
        public BigDecimal plus(BigDecimal a, BigDecimal b) {
          return a.add(b);
        }

        @Override
        public BigDecimal times(BigDecimal a, double factor) {
          return a.multiply(new BigDecimal(factor));
        }

        @Override
        public Optional<BigDecimal> exactly(BigDecimal value) {
          return Optional.of(value);
        }
      };

  T of(double value);

  T plus(T a, T b);

  T times(T a, double factor);

  /** Returns nothing for a number that has fallen below all doubles. */
  Optional<BigDecimal> exactly(T value);
}
