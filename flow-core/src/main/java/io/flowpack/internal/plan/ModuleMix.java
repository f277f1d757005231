package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cheapest modules that add up to an amount on one circuit, by branch and bound. That is a
 * knapsack problem, so the search has a budget, which only many sizes at nearly one price use up.
 */
final class ModuleMix {
  private static final int MOST_STEPS = 20_000;

  /** What rounding may have added to an amount or a cost. */
  private static final double NOISE = 1e-12;

  private final double[] size;
  private final double[] price;
  private final double[] counts;
  private double[] best;
  private double bestCost = POSITIVE_INFINITY;
  private int steps;

  /** Takes the modules with the lowest price for a unit first. */
  ModuleMix(double[] size, double[] price) {
    this.size = size;
    this.price = price;
    counts = new double[size.length];
    best = counts;
  }

  /**
   * Returns how many of each to buy, which costs no more than the proposed counts if they are
   * enough.
   */
  double[] covering(double amount, double[] proposed) {
    // Rounding up to what the sizes can make lets an exact fit end the search.
    double step = commonStep(size);
    boolean onGrid = step > 0 && Arrays.stream(size).allMatch(own -> own % step == 0);
    search(0, onGrid ? step * Math.ceil(amount / step * (1 - NOISE)) : amount, 0);
    return total(proposed, size) >= amount && total(proposed, price) < bestCost ? proposed : best;
  }

  private void search(int module, double amount, double spent) {
    double enough = Math.ceil(amount / size[module] * (1 - NOISE));
    if (spent + enough * price[module] < bestCost * (1 - NOISE)) {
      bestCost = spent + enough * price[module];
      best = counts.clone();
      best[module] = enough;
    }
    int next = module + 1;
    for (double count = enough - 1;
        count >= 0 && next < size.length && steps++ < MOST_STEPS;
        count--) {
      double left = amount - count * size[module];
      double cost = spent + count * price[module];
      // What is left costs at least the next price for a unit, and more so with each one fewer.
      if (cost + left * price[next] / size[next] >= bestCost * (1 - NOISE)) {
        break;
      }
      counts[module] = count;
      search(next, left, cost);
    }
    counts[module] = 0;
  }

  private static double total(double[] counts, double[] each) {
    return IntStream.range(0, counts.length).mapToDouble(j -> counts[j] * each[j]).sum();
  }

  /** Returns a number of which all these are about multiples; 0 if there is none worth knowing. */
  static double commonStep(double[] numbers) {
    double step = 0;
    double largest = Arrays.stream(numbers).max().orElse(0);
    for (double each : numbers) {
      double other = each;
      while (other > 1e-9 * largest) {
        double rest = Math.abs(Math.IEEEremainder(step, other));
        step = other;
        other = rest;
      }
    }
    return step > 1e-6 * largest ? step : 0;
  }
}
