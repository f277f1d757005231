package io.flowpack.io.internal.tables;

import io.flowpack.io.internal.wording.Figures;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/** What a column holds, which settles its unit and how it is rounded for people. */
public enum Measure {
  TEXT,
  /** A count, a weight or a cost. */
  NUMBER,
  /** Capacity or traffic, in the network's unit. */
  RATE,
  /** Capacity to buy. It is rounded up, so that the figure shown suffices. */
  NEEDED_RATE,
  /** A share, such as a utilization, which people see as a percentage. */
  SHARE,
  /** A share that is a lower bound. It is rounded down, so that it stays one. */
  LEAST_SHARE,
  /** A proved share of all time, which people see as minutes a year. */
  DOWNTIME;

  boolean isRate() {
    return this == RATE || this == NEEDED_RATE;
  }

  String show(double value, OptionalDouble rateUnit) {
    if (Double.isNaN(value)) {
      return "";
    }
    return switch (this) {
      case TEXT, NUMBER -> Figures.amount(value);
      case RATE -> Figures.rate(value, rateUnit, RoundingMode.HALF_EVEN);
      case NEEDED_RATE -> Figures.rate(value, rateUnit, RoundingMode.CEILING);
      case SHARE -> Figures.percent(value);
      case LEAST_SHARE -> Figures.leastPercent(value);
      case DOWNTIME -> Figures.amount(Figures.minutesAYear(value), 3, RoundingMode.FLOOR);
    };
  }
}
