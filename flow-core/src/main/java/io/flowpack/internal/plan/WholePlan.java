package io.flowpack.internal.plan;

/**
 * A plan in the units that are sold. Its counts are those of {@link ModuleColumns}, which has none
 * for a circuit on which any amount can be bought.
 */
final class WholePlan {
  final double[] counts;
  final double[] added;

  /** With the setup costs. */
  final double cost;

  /**
   * Buys at least these amounts, and on each circuit for no more than any proposed counts that do.
   */
  WholePlan(Circuits circuits, ModuleColumns modules, double[] amounts, double[] proposed) {
    counts = modules.covering(amounts, proposed);
    double[] loose = circuits.each(c -> circuits.inModules(c) ? 0 : amounts[c]);
    double[] whole = modules.added(counts);
    added = circuits.each(c -> loose[c] + whole[c]);
    cost = modules.cost(counts) + circuits.cost(loose) + circuits.setupCost(added);
  }
}
