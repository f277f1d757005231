package io.flowpack.internal.plan;

/**
 * A plan in the units that are sold. Its counts are those of {@link ModuleColumns}, and there are
 * none if any amount can be bought.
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
    added = circuits.inModules() ? modules.added(counts) : amounts;
    cost =
        (circuits.inModules() ? modules.cost(counts) : circuits.cost(added))
            + circuits.setupCost(added);
  }
}
