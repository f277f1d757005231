package io.flowpack.internal.integral;

import com.google.common.primitives.Ints;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/** Cuts demands into the pieces that rounding and search move about, largest first. */
final class Pieces {
  /** About how many single units are worth their search time, over all demands. */
  private static final int UNIT_BUDGET = 100_000;

  private static final int MOST_UNITS_PER_PATH = 16;

  private final Instance instance;
  private final int unitsPerPath;
  private final List<Piece> pieces = new ArrayList<>();

  private Pieces(Instance instance) {
    this.instance = instance;
    unitsPerPath =
        Ints.constrainToRange(
            UNIT_BUDGET / instance.problem.demands().size(), 1, MOST_UNITS_PER_PATH);
  }

  /** Returns pieces whose options follow the fractional paths. */
  static List<Piece> following(Instance instance, Routing fractional, Runnable checkTime) {
    Pieces all = new Pieces(instance);
    return all.cutEach(
        checkTime,
        (k, amount) -> {
          List<PathFlow> paths = fractional.paths(k);
          if (instance.problem.flow() == FlowKind.UNSPLITTABLE) {
            all.pieces.add(new Piece(k, amount, scaled(paths, 1 / amount)));
          } else {
            all.cutIntoUnits(k, amount, paths);
          }
        });
  }

  /** Returns pieces with no options, for routing that has no fractional flow to follow. */
  static List<Piece> oblivious(Instance instance, Runnable checkTime) {
    Pieces all = new Pieces(instance);
    double everything = Math.floor(instance.graph.volume(instance.graph.perLink(e -> 1)));
    return all.cutEach(
        checkTime,
        (k, wanted) -> {
          double left = Double.isFinite(wanted) ? wanted : everything;
          int count =
              instance.problem.flow() == FlowKind.UNSPLITTABLE
                  ? 1
                  : (int)
                      Math.min(left, (double) UNIT_BUDGET / instance.problem.demands().size() + 1);
          for (; count > 0; count--) {
            double amount = count == 1 ? left : Math.floor(left / count);
            all.pieces.add(new Piece(k, amount, List.of()));
            left -= amount;
          }
        });
  }

  private List<Piece> cutEach(Runnable checkTime, BiConsumer<Integer, Double> cut) {
    List<Demand> demands = instance.problem.demands();
    for (int k = 0; k < demands.size(); k++) {
      checkTime.run();
      cut.accept(k, demands.get(k).amount());
    }
    checkTime.run();
    pieces.sort(Comparator.comparingDouble(Piece::amount).reversed());
    return pieces;
  }

  /** Each path keeps its whole units, mostly as one block; the fractions left over become units. */
  private void cutIntoUnits(int k, double amount, List<PathFlow> paths) {
    List<PathFlow> fractions = new ArrayList<>();
    double left = amount;
    for (PathFlow path : paths) {
      double whole = Math.min(left, Math.floor(path.flow()));
      List<PathFlow> certain = List.of(new PathFlow(1, path.links()));
      int units = (int) Math.min(whole, unitsPerPath);
      if (whole > units) {
        pieces.add(new Piece(k, whole - units, certain));
      }
      pieces.addAll(Collections.nCopies(units, new Piece(k, 1, certain)));
      fractions.add(new PathFlow(path.flow() - Math.floor(path.flow()), path.links()));
      left -= whole;
    }
    if (instance.problem.objective().capsDemands()) {
      left = Math.min(left, paths.size() + unitsPerPath);
    } else if (left > paths.size()) {
      // Rounding error in a huge demand; a piece without options takes the shortest path.
      pieces.add(new Piece(k, left, List.of()));
      return;
    }
    pieces.addAll(Collections.nCopies((int) left, new Piece(k, 1, scaled(fractions, 1 / left))));
  }

  private static List<PathFlow> scaled(List<PathFlow> paths, double factor) {
    return paths.stream()
        .filter(path -> path.flow() > 0)
        .map(path -> new PathFlow(path.flow() * factor, path.links()))
        .toList();
  }
}
