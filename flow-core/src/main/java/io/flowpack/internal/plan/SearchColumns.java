package io.flowpack.internal.plan;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.Booleans;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.ModuleProof;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The variables of the search and of its proof. Each has a positive price: capacity that is free
 * has no column, and counts as plentiful once any setup cost is paid.
 */
final class SearchColumns {
  static final int NONE = -1;

  /** A module that beats copies of another by less than this share of the gap is priced into it. */
  private static final double NEAR_TIE = 0.01;

  private static final double MOST_NEAR_TIE = 1e-4;

  final int count;
  final int[] circuit;
  final double[] size;
  final double[] price;
  final boolean[] whole;

  /**
   * Circuit c owns the columns from first[c] up to first[c + 1]. Its setup, if any, is the last.
   */
  final int[] first;

  final int[] setup;

  /** Every cost is a multiple of this; 0 if there is no such step worth knowing. */
  final double priceStep;

  private final Circuits circuits;
  private final ModuleColumns modules;
  private final List<ModuleProof.Column> all = new ArrayList<>();

  /** By column, its index among the modules; and by module, the column whose copies cover it. */
  private final IntList moduleOf = new IntList();

  private final int[] columnOf;

  SearchColumns(Circuits circuits, ModuleColumns modules, double typicalAmount, double epsilon) {
    this.circuits = circuits;
    this.modules = modules;
    first = new int[circuits.count + 1];
    setup = new int[circuits.count];
    columnOf = new int[modules.size.length];
    Arrays.fill(columnOf, NONE);
    for (int c = 0; c < circuits.count; c++) {
      if (circuits.isForSale(c) && !isFree(c)) {
        if (circuits.inModules(c)) {
          addModules(c, Math.min(MOST_NEAR_TIE, NEAR_TIE * epsilon));
        } else {
          add(
              new ModuleProof.Column(
                  c,
                  ModuleProof.Kind.AMOUNT,
                  typicalAmount,
                  Math.nextDown(typicalAmount * circuits.price[c])),
              NONE);
        }
      }
      setup[c] = circuits.isForSale(c) && circuits.setup[c] > 0 ? all.size() : NONE;
      if (setup[c] != NONE) {
        add(new ModuleProof.Column(c, ModuleProof.Kind.SETUP, 0, circuits.setup[c]), NONE);
      }
      first[c + 1] = all.size();
    }
    count = all.size();
    circuit = all.stream().mapToInt(ModuleProof.Column::circuit).toArray();
    size = all.stream().mapToDouble(ModuleProof.Column::size).toArray();
    whole =
        Booleans.toArray(Lists.transform(all, column -> column.kind() != ModuleProof.Kind.AMOUNT));
    double[] asked = all.stream().mapToDouble(ModuleProof.Column::price).toArray();
    priceStep = Booleans.contains(whole, false) ? 0 : stepUnder(asked);
    price =
        Arrays.stream(asked)
            .map(own -> priceStep > 0 ? priceStep * Math.rint(own / priceStep) : own)
            .toArray();
  }

  private void add(ModuleProof.Column column, int module) {
    all.add(column);
    moduleOf.add(module);
  }

  boolean isFree(int c) {
    return circuits.price[c] == 0;
  }

  private void addModules(int c, double tie) {
    for (int m = modules.first[c]; m < modules.first[c + 1]; m++) {
      CapacityModule module = new CapacityModule(modules.size[m], modules.price[m]);
      OptionalInt cheapest = cheapestCover(c, module);
      if (cheapest.isPresent()
          && priceAs(all.get(cheapest.getAsInt()), module) <= module.price() * (1 + tie)) {
        columnOf[m] = cheapest.getAsInt();
      } else {
        columnOf[m] = all.size();
        add(new ModuleProof.Column(c, ModuleProof.Kind.MODULE, module.size(), module.price()), m);
      }
    }
    for (CapacityModule module : circuits.modules.get(c)) {
      int j = cheapestCover(c, module).orElseThrow();
      all.set(j, covering(all.get(j), module));
    }
  }

  private OptionalInt cheapestCover(int c, CapacityModule module) {
    return IntStream.range(first[c], all.size())
        .boxed()
        .min(Comparator.comparingDouble(j -> priceAs(all.get(j), module)))
        .stream()
        .mapToInt(j -> j)
        .findAny();
  }

  private static double priceAs(ModuleProof.Column column, CapacityModule module) {
    return Math.ceil(module.size() / column.size()) * column.price();
  }

  /**
   * Returns the column, made as much larger and cheaper as its copies need to match a module
   * exactly.
   */
  private static ModuleProof.Column covering(ModuleProof.Column column, CapacityModule module) {
    double copies = Math.ceil(module.size() / column.size());
    boolean tooSmall = Math.fma(copies, column.size(), -module.size()) < 0;
    boolean tooDear = Math.fma(copies, column.price(), -module.price()) > 0;
    return new ModuleProof.Column(
        column.circuit(),
        column.kind(),
        tooSmall ? Math.nextUp(module.size() / copies) : column.size(),
        tooDear ? Math.nextDown(module.price() / copies) : column.price());
  }

  /** Returns a step of which each price is at least the nearest multiple, and hardly more. */
  private static double stepUnder(double[] prices) {
    double near = ModuleMix.commonStep(prices);
    double step = near;
    for (int j = 0; near > 0 && j < prices.length; j++) {
      double steps = Math.rint(prices[j] / near);
      if (steps == 0 || Math.abs(prices[j] / steps - near) > 1e-9 * near) {
        return 0;
      }
      step = Math.fma(steps, step, -prices[j]) > 0 ? Math.nextDown(prices[j] / steps) : step;
    }
    return step;
  }

  ImmutableList<ModuleProof.Column> asStated() {
    return ImmutableList.copyOf(all);
  }

  /** Returns the capacity that the values of a circuit's columns make up, whatever its setup. */
  double amount(int c, double[] x) {
    double amount = 0;
    for (int j = first[c]; j < first[c + 1]; j++) {
      amount += size[j] * Math.max(0, x[j]);
    }
    return amount;
  }

  /** Returns whole values as counts of {@link ModuleColumns}. */
  double[] counts(double[] x) {
    double[] counts = new double[columnOf.length];
    IntStream.range(0, count)
        .filter(j -> moduleOf.get(j) != NONE)
        .forEach(j -> counts[moduleOf.get(j)] = x[j]);
    return counts;
  }

  /** Returns the values that stand for a plan. */
  double[] of(WholePlan plan) {
    double[] x = new double[count];
    for (int m = 0; m < columnOf.length; m++) {
      if (columnOf[m] != NONE) {
        x[columnOf[m]] += plan.counts[m] * Math.ceil(modules.size[m] / size[columnOf[m]]);
      }
    }
    for (int j = 0; j < count; j++) {
      if (j == setup[circuit[j]]) {
        x[j] = plan.added[circuit[j]] > 0 ? 1 : 0;
      } else if (!whole[j]) {
        x[j] = plan.added[circuit[j]] / size[j];
      }
    }
    return x;
  }
}
