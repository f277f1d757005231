package io.flowpack.internal.igp;

import io.flowpack.internal.run.Run;
import java.util.SplittableRandom;

/** One cooling: random moves, of which ever fewer of the bad ones are accepted. */
final class Annealer {
  /** The temperature falls to this share of its start. */
  private static final double COOLING = 0.01;

  private static final int STAGES = 16;

  /**
   * How to cool. Temperatures and prices are shares of the peak.
   *
   * @param goodEnough a peak below which only the number of changes counts
   * @param enough a peak at which to stop
   */
  record Recipe(
      long work,
      double temperature,
      int firstSquarings,
      double weightShare,
      double pricePerChange,
      double goodEnough,
      double enough) {}

  private final Traffic traffic;
  private final Recipe recipe;
  private final SplittableRandom random;
  private final WeightMoves weights;
  private final WaypointMoves waypoints;
  private Setting best;
  private double bestPeak;
  private int bestChanges;

  Annealer(Traffic traffic, Recipe recipe, SplittableRandom random) {
    this.traffic = traffic;
    this.recipe = recipe;
    this.random = random;
    weights = new WeightMoves(traffic, random);
    waypoints = new WaypointMoves(traffic, random);
    best = traffic.setting();
    bestPeak = Math.max(traffic.peak(), recipe.goodEnough());
    bestChanges = traffic.changes();
  }

  /** Returns the best setting seen. If time is short, it cools faster. */
  Setting cool(Run run) {
    for (int stage = 0; stage < STAGES && bestPeak > recipe.enough(); stage++) {
      double progress = stage / (STAGES - 1.0);
      Run slice = run.part(run.epsilon, 1, 1.0 / (STAGES - stage));
      Heat heat =
          new Heat(
              traffic,
              Math.min(7, recipe.firstSquarings() + (int) (2.5 * progress)),
              traffic.peak());
      long end = traffic.work + recipe.work() / STAGES;
      double temperature = recipe.temperature() * Math.pow(COOLING, progress);
      while (traffic.work < end && bestPeak > recipe.enough() && !slice.shouldStop()) {
        step(heat, temperature);
      }
    }
    return best;
  }

  private void step(Heat heat, double temperature) {
    traffic.work += 4;
    int layer = heat.hotLayer(random);
    int changes = traffic.changes();
    propose(heat, layer);
    if (!traffic.isEdited()) {
      return;
    }
    // The price falls with the temperature, so that in the end the peak comes first.
    double allowance =
        -temperature * Math.log(random.nextDouble())
            - recipe.pricePerChange()
                * Math.sqrt(temperature / recipe.temperature())
                * (traffic.changes() - changes);
    if (keepsToCap()
        && risesLess(heat, layer, heat.total() * Math.expm1(heat.power() * allowance))) {
      traffic.keep();
      heat.keep();
      remember();
    } else {
      traffic.drop();
    }
  }

  private void propose(Heat heat, int layer) {
    if (traffic.changes() > 0 && random.nextInt(8) == 0) {
      undoOne(random.nextDouble() < recipe.weightShare());
      return;
    }
    int link = heat.hotLink(layer, random);
    if (traffic.load(layer)[link] > 0) {
      Trace trace = new Trace(traffic.layers[layer], link, random);
      if (random.nextDouble() < recipe.weightShare()) {
        weights.propose(trace);
      } else {
        waypoints.propose(larger(trace, link), () -> heat.prices(layer));
      }
    }
  }

  /** Favours large demands, of which fewer have to be steered. */
  private Trace larger(Trace first, int link) {
    Trace largest = first;
    while (random.nextInt(4) > 0) {
      Trace next = new Trace(first.layer, link, random);
      largest = next.amount() > largest.amount() ? next : largest;
      traffic.work += next.arcs.size();
    }
    return largest;
  }

  private void undoOne(boolean weight) {
    int count = weight ? traffic.reweighed.size() : traffic.steered.size();
    if (count > 0) {
      traffic.undoChange(random.nextInt(count) + (weight ? 0 : traffic.reweighed.size()));
    }
  }

  /** At the cap, a new change takes the place of an old one. */
  private boolean keepsToCap() {
    if (!isWithinCap()) {
      undoOne(traffic.reweighed.size() > traffic.freedom.maxReweighed);
    }
    return isWithinCap();
  }

  private boolean isWithinCap() {
    return traffic.reweighed.size() <= traffic.freedom.maxReweighed
        && traffic.steered.size() <= traffic.freedom.maxSteered;
  }

  /** Most moves fail in the scenario that they were meant for, which spares the others. */
  private boolean risesLess(Heat heat, int first, double allowed) {
    double rise = heat.rise(first);
    for (int layer = 0;
        layer < traffic.layers.length
            && rise <= Math.max(allowed, 0) + (layer > 0 ? heat.total() : 0);
        layer++) {
      rise += layer == first ? 0 : heat.rise(layer);
    }
    return rise <= allowed;
  }

  private void remember() {
    double peak = Math.max(traffic.peak(), recipe.goodEnough());
    if (peak < bestPeak * (1 - 1e-9) || (peak <= bestPeak && traffic.changes() < bestChanges)) {
      best = traffic.setting();
      bestPeak = peak;
      bestChanges = traffic.changes();
    }
  }
}
