package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.master.Constraint;
import io.flowpack.internal.master.CoveringLp;
import io.flowpack.internal.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The master problem of Benders decomposition: a linear program for the cheapest purchases, in any
 * amounts, that meet every {@link Inequality} found so far. Its optimum is a lower bound on the
 * cost.
 */
final class Master {
  final List<Inequality> inequalities = new ArrayList<>();

  private final Circuits circuits;
  private final CoveringLp lp;
  private final Run run;

  /** The LP counts capacity and money in these. */
  final double unit;

  private final double money;
  private @Nullable Inequality impossible;

  Master(Circuits circuits, double typicalAmount, Run run) {
    this.run = run;
    this.circuits = circuits;
    unit = typicalAmount;
    money =
        Arrays.stream(circuits.price)
            .filter(price -> price > 0 && price < POSITIVE_INFINITY)
            .min()
            .orElse(1);
    lp = new CoveringLp(circuits.each(c -> circuits.isForSale(c) ? circuits.price[c] / money : 0));
  }

  void add(List<Inequality> found) {
    for (Inequality inequality : found) {
      if (inequality.cannotBeMet()) {
        impossible = inequality;
      } else if (inequality.shortfall > 0) {
        double largest = Doubles.max(inequality.weights);
        lp.add(
            new Constraint(
                inequality.circuits,
                Arrays.stream(inequality.weights).map(weight -> weight / largest).toArray(),
                inequality.shortfall / largest / unit,
                inequalities.size()));
        inequalities.add(inequality);
      }
    }
  }

  /** Keeps cuts only to explain purchases by; the long inequalities would fill the memory. */
  void keep(List<Inequality> found) {
    found.stream()
        .filter(
            inequality ->
                inequality.shortfall > 0
                    && Arrays.stream(inequality.lengths).allMatch(length -> length == 1))
        .forEach(inequalities::add);
  }

  Optional<Inequality> impossible() {
    return Optional.ofNullable(impossible);
  }

  /** Returns what to add to each circuit. */
  double[] solve() {
    return solveWithin(run::shouldStop);
  }

  double[] solveWithin(BooleanSupplier shouldStop) {
    lp.solve(POSITIVE_INFINITY, shouldStop);
    return circuits.each(c -> lp.x()[c] > 1e-12 ? lp.x()[c] * unit : 0);
  }

  double bound() {
    return lp.value() * unit * money;
  }

  /** Returns the share of the bound that rests on some of the inequalities. */
  double shareOfBound(Predicate<Inequality> counted) {
    return lp.duals().entrySet().stream()
            .filter(row -> counted.test(inequalities.get(row.getKey().tag)))
            .mapToDouble(row -> row.getValue() * row.getKey().least)
            .sum()
        / lp.value();
  }

  /**
   * Returns the lengths of each scenario, weighed by the duals, and then cut to fit the prices
   * exactly.
   */
  Map<Integer, double[]> proof() {
    Map<Integer, double[]> lengths = new TreeMap<>();
    double[] spent = new double[circuits.count];
    lp.duals()
        .forEach(
            (row, dual) -> {
              Inequality inequality = inequalities.get(row.tag);
              double weight = dual * money / Doubles.max(inequality.weights);
              double[] length =
                  lengths.computeIfAbsent(
                      inequality.scenario, scenario -> new double[circuits.ofLink.length]);
              for (int i = 0; i < inequality.links.length; i++) {
                length[inequality.links[i]] += weight * inequality.lengths[i];
                spent[circuits.ofLink[inequality.links[i]]] += weight * inequality.lengths[i];
              }
            });
    double[] share =
        circuits.each(
            c -> spent[c] > 0 ? Math.min(1, circuits.price[c] * (1 - 1e-12) / spent[c]) : 1);
    lengths
        .values()
        .forEach(length -> Arrays.setAll(length, e -> length[e] * share[circuits.ofLink[e]]));
    return lengths;
  }
}
