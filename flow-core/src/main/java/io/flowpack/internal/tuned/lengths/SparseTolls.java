package io.flowpack.internal.tuned.lengths;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Link;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tolls on some of the capacities only, which are its rows, so that no step costs the size of the
 * network. A toll is zero up to a threshold, and then rises with the load, up to a ceiling.
 */
public final class SparseTolls {
  private static final int NONE = -1;

  /** Leaves some of the tolerance for the rounding of paths, and some for whoever checks. */
  private static final double FITS = 1 + Link.CAPACITY_TOLERANCE / 4;

  public final double[] load;
  public final double[] capacity;
  public final double[] threshold;
  public final double[] stiffness;

  private final int[] link;
  private final int[] rowOfLink;
  private final double[] multiplier;
  private final double[] ceiling;
  private double typicalToll;

  /** No toll is due until it is aimed. */
  public SparseTolls(ArcGraph graph, int[] links) {
    link = links;
    rowOfLink = new int[graph.linkCount];
    Arrays.fill(rowOfLink, NONE);
    IntStream.range(0, link.length).forEach(row -> rowOfLink[link[row]] = row);
    capacity = Arrays.stream(link).mapToDouble(e -> graph.capacity[e]).toArray();
    load = new double[link.length];
    threshold = new double[link.length];
    multiplier = new double[link.length];
    stiffness = new double[link.length];
    ceiling = new double[link.length];
    Arrays.fill(threshold, POSITIVE_INFINITY);
    Arrays.fill(ceiling, POSITIVE_INFINITY);
  }

  /** Takes the first guess at the size of a toll. */
  public void startAt(double typicalToll) {
    this.typicalToll = typicalToll;
  }

  /**
   * Takes these lengths of all links and resources as the multipliers, and their mean as a typical
   * toll.
   */
  public void startFrom(double[] length) {
    Arrays.setAll(multiplier, row -> length[link[row]]);
    typicalToll = volume() / sum(row -> capacity[row]);
  }

  /** Takes over the multipliers of the rows that both have. */
  public void startFrom(SparseTolls earlier) {
    typicalToll = earlier.typicalToll;
    Arrays.setAll(
        multiplier,
        row ->
            earlier.rowOfLink[link[row]] == NONE
                ? 0
                : earlier.multiplier[earlier.rowOfLink[link[row]]]);
  }

  /** Returns the rows among these links and resources. */
  public int[] rowsOf(int[] links) {
    int[] rows = new int[links.length];
    int count = 0;
    for (int e : links) {
      if (rowOfLink[e] != NONE) {
        rows[count++] = rowOfLink[e];
      }
    }
    return Arrays.copyOf(rows, count);
  }

  public double tollWith(int row, double extra) {
    double over = load[row] + extra - threshold[row];
    return over > 0 ? Math.min(ceiling[row], stiffness[row] * over) : 0;
  }

  /**
   * Makes each toll equal its multiplier at this utilization, and rise from there as {@link
   * LinearLengths} do.
   */
  public void aimAt(double level, double sharpness) {
    for (int row = 0; row < link.length; row++) {
      stiffness[row] = sharpness * (multiplier[row] + typicalToll) / (level * capacity[row]);
      threshold[row] = level * capacity[row] - multiplier[row] / stiffness[row];
    }
  }

  /** Keeps each toll to what it says for its link. */
  public void capAt(IntToDoubleFunction ofLink) {
    Arrays.setAll(ceiling, row -> ofLink.applyAsDouble(link[row]));
  }

  /** Keeps each toll from rising by more than this many times itself and a typical one. */
  public void capRise(double factor) {
    Arrays.setAll(ceiling, row -> multiplier[row] + factor * (multiplier[row] + typicalToll));
  }

  /** Charges nothing within capacity, and the ceiling beyond it. */
  public void chargeOverloadsOnly() {
    Arrays.fill(stiffness, POSITIVE_INFINITY);
    System.arraycopy(capacity, 0, threshold, 0, link.length);
  }

  /**
   * Raises the utilization aimed at until Σ toll·capacity is this much, and returns by how much.
   * The tolls have no ceiling.
   */
  public double levelOut(double volume) {
    // The sum falls piecewise linearly, so from below Newton's method ends exactly.
    double rise =
        IntStream.range(0, link.length)
            .mapToDouble(
                row ->
                    (load[row] - threshold[row] - volume / capacity[row] / stiffness[row])
                        / capacity[row])
            .max()
            .orElseThrow();
    for (double next = nextRise(rise, volume); next > rise; next = nextRise(rise, volume)) {
      rise = next;
    }
    for (int row = 0; row < link.length; row++) {
      threshold[row] += rise * capacity[row];
    }
    return rise;
  }

  private double nextRise(double rise, double volume) {
    IntToDoubleFunction weight =
        row -> tollWith(row, -rise * capacity[row]) > 0 ? stiffness[row] * capacity[row] : 0;
    return (sum(row -> weight.applyAsDouble(row) * (load[row] - threshold[row])) - volume)
        / sum(row -> weight.applyAsDouble(row) * capacity[row]);
  }

  /** Makes the present tolls the multipliers. */
  public void moveMultipliers() {
    for (int row = 0; row < link.length; row++) {
      multiplier[row] = tollWith(row, 0);
    }
  }

  /** Moves the typical toll towards the mean of the multipliers. */
  public void followMultipliers() {
    typicalToll =
        TollScale.followed(
            typicalToll, volume(), sum(row -> multiplier[row] > 0 ? capacity[row] : 0));
  }

  /** Returns Σ multiplier·capacity. */
  public double volume() {
    return sum(row -> multiplier[row] * capacity[row]);
  }

  /** Returns Σ multiplier·load. */
  public double paid() {
    return sum(row -> multiplier[row] * load[row]);
  }

  /**
   * Returns the multipliers on load that is above or below this utilization. Load above it is in
   * order at the ceiling.
   */
  public double slackness(double level) {
    return sum(
        row -> {
          double over = load[row] - level * capacity[row];
          return over > 0
              ? Math.min(multiplier[row], ceiling[row] - multiplier[row]) * over
              : -multiplier[row] * over;
        });
  }

  /** Returns the multipliers on load beyond capacity. */
  public double overloadPaid() {
    return sum(row -> multiplier[row] * Math.max(0, load[row] - capacity[row]));
  }

  /** Returns the same at the ceilings. */
  public double overloadAtCeilings() {
    return sum(row -> load[row] > capacity[row] ? ceiling[row] * (load[row] - capacity[row]) : 0);
  }

  public double peak() {
    return IntStream.range(0, link.length)
        .mapToDouble(row -> load[row] / capacity[row])
        .max()
        .orElse(0);
  }

  private double sum(IntToDoubleFunction ofRow) {
    double sum = 0;
    for (int row = 0; row < link.length; row++) {
      sum += ofRow.applyAsDouble(row);
    }
    return sum;
  }

  public boolean areMet() {
    return sum(row -> load[row] > FITS * capacity[row] ? 1 : 0) == 0;
  }

  /** Returns the multipliers as lengths of all links and resources. */
  public double[] lengths() {
    double[] length = new double[rowOfLink.length];
    for (int row = 0; row < link.length; row++) {
      length[link[row]] = multiplier[row];
    }
    return length;
  }
}
