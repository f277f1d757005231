package io.flowpack.internal.check.plans;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.flowpack.internal.check.Directed;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Tasks;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.model.ModuleProof;
import io.flowpack.planning.Plan;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Rechecks a module proof: its inequalities, its roundings, that its tree is whole, and each leaf.
 */
final class ModuleProofCheck {
  /** Whole numbers up to this are exact as doubles. */
  private static final long MOST_COUNT = 1L << 52;

  private final ModuleProof proof;
  private final ProofCheck lengths;
  private final Faults faults;
  private final ProofColumns columns;
  private final ProofRows rows;
  private final double[] lower;
  private final double[] upper;

  /** A branch on the way to the present node, with the limits that its column had before. */
  private record Turn(ModuleProof.Branch branch, double lower, double upper, boolean onUpperSide) {}

  /** Takes the circuits in the plan's order. */
  ModuleProofCheck(
      ModuleProof proof, List<Market.Circuit> circuits, ProofCheck lengths, Faults faults) {
    this.proof = proof;
    this.lengths = lengths;
    this.faults = faults;
    columns = new ProofColumns(proof, circuits, faults);
    rows = new ProofRows(columns, faults);
    lower = new double[columns.count];
    upper = new double[columns.count];
    Arrays.fill(upper, POSITIVE_INFINITY);
  }

  void check(Tasks tasks) {
    List<Plan.Lengths> entries =
        Lists.transform(
            proof.inequalities(),
            each ->
                new Plan.Lengths(
                    each.period(),
                    each.failedLinks(),
                    each.failedMembers(),
                    each.links(),
                    each.lengths()));
    entries.forEach(lengths::checkForm);
    Map<Plan.Lengths, Double> surpluses = new ConcurrentHashMap<>();
    List<Plan.Lengths> distinct =
        faults.isEmpty() ? entries.stream().distinct().toList() : List.of();
    tasks.forEach(
        distinct.size(),
        "inequalities",
        i ->
            surpluses.put(distinct.get(i), Directed.down(lengths.surplus(distinct.get(i), false))));
    for (int i = 0; i < entries.size() && faults.isEmpty(); i++) {
      double stated = proof.inequalities().get(i).least();
      double proved = requireNonNull(surpluses.get(entries.get(i)));
      if (stated > 0 && stated <= proved) {
        rows.add(proof.inequalities().get(i));
      } else {
        faults.add(
            "row "
                + i
                + " of the module proof asks for "
                + stated
                + ", but its lengths give "
                + proved);
      }
    }
    for (int i = 0; i < proof.roundings().size() && faults.isEmpty(); i++) {
      rows.add(proof.roundings().get(i));
    }
    if (faults.isEmpty()) {
      walkTree();
    }
  }

  private void walkTree() {
    Deque<Turn> turns = new ArrayDeque<>();
    boolean whole = false;
    for (int i = 0; i < proof.tree().size() && faults.isEmpty(); i++) {
      ModuleProof.TreeNode node = proof.tree().get(i);
      if (whole) {
        faults.add("the tree of the module proof goes on after its last leaf");
      } else if (node instanceof ModuleProof.Branch branch) {
        descend(branch, i, turns);
      } else {
        checkLeaf((ModuleProof.Leaf) node, i);
        whole = !turnToNextSide(turns);
      }
    }
    if (faults.isEmpty() && !whole) {
      faults.add("the tree of the module proof lacks a side of a branch, so it leaves plans out");
    }
  }

  private void descend(ModuleProof.Branch branch, int index, Deque<Turn> turns) {
    int j = branch.column();
    if (!columns.has(j)
        || !columns.isWhole(j)
        || branch.atMost() < 0
        || branch.atMost() > MOST_COUNT) {
      faults.add(
          "node " + index + " of the module proof does not divide the values of a whole column");
      return;
    }
    turns.push(new Turn(branch, lower[j], upper[j], false));
    upper[j] = Math.min(upper[j], (double) branch.atMost());
  }

  /** Returns false if no side is left. */
  private boolean turnToNextSide(Deque<Turn> turns) {
    while (!turns.isEmpty()) {
      Turn turn = turns.pop();
      int j = turn.branch.column();
      lower[j] = turn.lower;
      upper[j] = turn.upper;
      if (!turn.onUpperSide) {
        lower[j] = Math.max(turn.lower, (double) (turn.branch.atMost() + 1));
        turns.push(new Turn(turn.branch, turn.lower, turn.upper, true));
        return true;
      }
    }
    return false;
  }

  /**
   * A plan costs at least the right side of the sum, plus what is left of each price. Columns with
   * no upper limit are limited together, as only plans that cost less than the bound matter.
   */
  private void checkLeaf(ModuleProof.Leaf leaf, int index) {
    double[] paid = new double[columns.count];
    double value = rows.addUp(leaf.sum(), paid);
    double mostOverpaid = 0;
    for (int j = 0; j < paid.length; j++) {
      double left = Directed.sumDown(columns.price[j], -paid[j]);
      if (left >= 0 || upper[j] < POSITIVE_INFINITY) {
        value =
            Directed.sumDown(value, Directed.productDown(left, left >= 0 ? lower[j] : upper[j]));
      } else {
        mostOverpaid = Math.max(mostOverpaid, Directed.quotientUp(-left, columns.price[j]));
      }
    }
    value = Directed.sumDown(value, Directed.productDown(-mostOverpaid, proof.bound()));
    if (proof.priceStep() > 0 && Double.isFinite(value)) {
      value = Directed.down(ProofColumns.inSteps(value, proof.priceStep(), RoundingMode.CEILING));
    }
    if (!(value >= proof.bound() || Tolerance.agrees(proof.bound(), value))) {
      faults.add(
          "node "
              + index
              + " of the module proof gives "
              + value
              + ", and not the module bound "
              + proof.bound());
    }
  }
}
