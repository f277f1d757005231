package io.flowpack.internal.plan;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.scenarios.Failure;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.ModuleProof;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Turns a tree into a {@link ModuleProof}, with only the branches and rows that its bound needs.
 */
final class ProofWriter {
  private static final int[] DIGITS = {3, 5, 8};

  private final SearchColumns columns;
  private final ScenarioSet scenarios;
  private final double bound;

  /** The nodes in the proof's order; a leaf has its rows. */
  private final Map<TreeNode, Optional<RowSum>> nodes = new LinkedHashMap<>();

  /** Each comes after the rows that it is made of. */
  private final Set<Row> used = new LinkedHashSet<>();

  private final Map<Row, Integer> numbers = new HashMap<>();

  private ProofWriter(SearchColumns columns, ScenarioSet scenarios, double bound) {
    this.columns = columns;
    this.scenarios = scenarios;
    this.bound = bound;
  }

  /** Takes a bound that every leaf has reached. */
  static ModuleProof of(TreeNode root, double bound, SearchColumns columns, ScenarioSet scenarios) {
    ProofWriter writer = new ProofWriter(columns, scenarios, bound);
    writer.collect(root);
    return writer.proof();
  }

  private void collect(TreeNode root) {
    Deque<TreeNode> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      TreeNode node = waiting.pop();
      if (node.split == null || node.bound >= bound) {
        RowSum sum = shortest(node);
        Arrays.stream(sum.rows).forEach(this::use);
        nodes.put(node, Optional.of(sum));
      } else {
        nodes.put(node, Optional.empty());
        waiting.push(node.split.upper());
        waiting.push(node.split.lower());
      }
    }
  }

  private RowSum shortest(TreeNode leaf) {
    double[] lower = new double[columns.count];
    double[] upper = new double[columns.count];
    leaf.limit(lower, upper);
    return Arrays.stream(DIGITS)
        .mapToObj(leaf.proof::rounded)
        .filter(sum -> sum.bound(columns, lower, upper, bound) >= bound)
        .findFirst()
        .orElse(leaf.proof);
  }

  private void use(Row row) {
    if (!used.contains(row)) {
      row.parts.keySet().forEach(this::use);
      used.add(row);
    }
  }

  private ModuleProof proof() {
    List<Row> fromLengths = used.stream().filter(row -> row.parts.isEmpty()).toList();
    List<Row> roundings = used.stream().filter(row -> !row.parts.isEmpty()).toList();
    Iterables.concat(fromLengths, roundings).forEach(row -> numbers.put(row, numbers.size()));
    return new ModuleProof(
        bound,
        columns.priceStep,
        columns.asStated(),
        fromLengths.stream().map(this::inequality).collect(toImmutableList()),
        roundings.stream()
            .map(
                row ->
                    new ModuleProof.Rounding(
                        sum(row.parts.keySet(), Doubles.toArray(row.parts.values())), row.stated))
            .collect(toImmutableList()),
        nodes.entrySet().stream()
            .map(node -> treeNode(node.getKey(), node.getValue()))
            .collect(toImmutableList()));
  }

  private ModuleProof.Inequality inequality(Row row) {
    Inequality own = row.inequality;
    Failure failure = scenarios.whatFails(scenarios.failure(own.scenario));
    return new ModuleProof.Inequality(
        scenarios.period(own.scenario),
        failure.links(),
        failure.members(),
        ImmutableIntArray.copyOf(own.links),
        ImmutableDoubleArray.copyOf(own.lengths),
        row.stated,
        ImmutableIntArray.copyOf(row.setups));
  }

  private ModuleProof.TreeNode treeNode(TreeNode node, Optional<RowSum> leaf) {
    if (leaf.isPresent()) {
      return new ModuleProof.Leaf(sum(Arrays.asList(leaf.get().rows), leaf.get().multipliers));
    }
    TreeNode.Split split = requireNonNull(node.split);
    return new ModuleProof.Branch(split.column(), split.atMost());
  }

  private ModuleProof.Sum sum(Collection<Row> rows, double[] multipliers) {
    return new ModuleProof.Sum(
        ImmutableIntArray.copyOf(rows.stream().mapToInt(row -> requireNonNull(numbers.get(row)))),
        ImmutableDoubleArray.copyOf(multipliers));
  }
}
