package io.flowpack.internal.check.plans;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.flowpack.internal.check.Directed;
import io.flowpack.internal.check.Faults;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.ModuleProof;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The columns of a module proof. Every real plan must give them values that add no less capacity
 * and cost no more: each module as copies of a column that covers it, and a setup as 0 or 1.
 */
final class ProofColumns {
  final int count;

  /** At most what a unit of each costs; in whole steps, if the proof has a step. */
  final double[] price;

  private final List<ModuleProof.Column> columns;
  private final List<Market.Circuit> circuits;
  private final ListMultimap<Integer, Integer> capacityColumns = ArrayListMultimap.create();
  private final Map<Integer, Integer> circuitOfLink = new HashMap<>();
  private final BitSet covered = new BitSet();

  ProofColumns(ModuleProof proof, List<Market.Circuit> circuits, Faults faults) {
    this.circuits = circuits;
    columns = proof.columns();
    count = columns.size();
    price = new double[count];
    double step = proof.priceStep();
    if (!isAmount(step) || (step > 0 && !IntStream.range(0, count).allMatch(this::isWhole))) {
      faults.add(
          "the module proof has a price step that is negative or not finite, or beside a column of"
              + " any amount");
      return;
    }
    Set<Integer> withSetup = new HashSet<>();
    for (int j = 0; j < count; j++) {
      ModuleProof.Column column = columns.get(j);
      int c = column.circuit();
      if (c < 0 || c >= circuits.size() || !isAmount(column.size()) || !isAmount(column.price())) {
        faults.add(
            "column "
                + j
                + " of the module proof has no circuit, or a size or a price that is negative or"
                + " not finite");
        return;
      }
      if (!isSetup(j)) {
        capacityColumns.put(c, j);
      } else if (!withSetup.add(c) || column.price() > circuits.get(c).setupCost()) {
        faults.add(
            "column " + j + " of the module proof charges more than the setup cost of its circuit");
      }
      price[j] =
          step == 0
              ? column.price()
              : Directed.down(inSteps(column.price(), step, RoundingMode.FLOOR));
    }
    for (int c = 0; c < circuits.size(); c++) {
      int circuit = c;
      circuits.get(c).links().forEach(e -> circuitOfLink.put(e, circuit));
      covered.set(c, coversAllOnSale(c));
    }
  }

  static boolean isAmount(double value) {
    return value >= 0 && Double.isFinite(value);
  }

  static BigDecimal inSteps(double value, double step, RoundingMode rounding) {
    return new BigDecimal(value)
        .divide(new BigDecimal(step), 0, rounding)
        .multiply(new BigDecimal(step));
  }

  private boolean coversAllOnSale(int c) {
    Market.Circuit circuit = circuits.get(c);
    List<ModuleProof.Column> own = Lists.transform(capacityColumns.get(c), columns::get);
    if (Double.isInfinite(circuit.price())) {
      return true;
    }
    if (circuit.modules().isEmpty()) {
      return own.stream()
          .anyMatch(
              column ->
                  column.kind() == ModuleProof.Kind.AMOUNT
                      && column.size() > 0
                      && column.price() <= Directed.productDown(column.size(), circuit.price()));
    }
    return circuit.modules().stream()
        .allMatch(module -> own.stream().anyMatch(column -> covers(column, module)));
  }

  private static boolean covers(ModuleProof.Column column, CapacityModule module) {
    return column.size() > 0
        && Directed.productUp(
                Math.ceil(Directed.quotientUp(module.size(), column.size())), column.price())
            <= module.price();
  }

  boolean has(int column) {
    return column >= 0 && column < count;
  }

  boolean isWhole(int column) {
    return columns.get(column).kind() != ModuleProof.Kind.AMOUNT;
  }

  boolean isSetup(int column) {
    return columns.get(column).kind() == ModuleProof.Kind.SETUP;
  }

  double size(int column) {
    return columns.get(column).size();
  }

  int circuit(int column) {
    return columns.get(column).circuit();
  }

  int circuitOfLink(int link) {
    return requireNonNull(circuitOfLink.get(link));
  }

  /**
   * Returns the columns that make up a circuit's capacity, unless something on sale is not among
   * them.
   */
  Optional<List<Integer>> ofCapacity(int circuit) {
    return Optional.of(capacityColumns.get(circuit)).filter(own -> covered.get(circuit));
  }
}
