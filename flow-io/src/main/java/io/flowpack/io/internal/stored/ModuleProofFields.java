package io.flowpack.io.internal.stored;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.model.ModuleProof;
import java.io.IOException;
import java.util.Optional;

/** A plan's {@code module_bound} and {@code module_proof}, written and read. */
public final class ModuleProofFields {
  public static final String BOUND = "module_bound";
  public static final String PROOF = "module_proof";

  private ModuleProofFields() {}

  /** Writes the proof; the bound goes beside the plan's other figures. */
  public static void write(JsonGenerator json, ModuleProof proof) throws IOException {
    json.writeObjectFieldStart(PROOF);
    JsonOutput.writeAmount(json, "price_step", proof.priceStep());
    json.writeArrayFieldStart("columns");
    for (ModuleProof.Column column : proof.columns()) {
      json.writeStartObject();
      json.writeNumberField("circuit", column.circuit());
      json.writeStringField("kind", column.kind().toString());
      JsonOutput.writeAmount(json, "size", column.size());
      JsonOutput.writeAmount(json, "price", column.price());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("inequalities");
    for (ModuleProof.Inequality inequality : proof.inequalities()) {
      write(json, inequality);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("roundings");
    for (ModuleProof.Rounding rounding : proof.roundings()) {
      json.writeStartObject();
      write(json, rounding.sum());
      JsonOutput.writeAmount(json, "least", rounding.least());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("tree");
    for (ModuleProof.TreeNode node : proof.tree()) {
      write(json, node);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, ModuleProof.Inequality inequality)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("period", inequality.period());
    JsonOutput.writeIndices(json, "failed_links", inequality.failedLinks());
    JsonOutput.writeIndices(json, "links", inequality.links());
    JsonOutput.writeAmounts(json, "lengths", inequality.lengths());
    JsonOutput.writeAmount(json, "least", inequality.least());
    if (!inequality.setups().isEmpty()) {
      JsonOutput.writeIndices(json, "setups", inequality.setups());
    }
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, ModuleProof.TreeNode node) throws IOException {
    json.writeStartObject();
    if (node instanceof ModuleProof.Branch branch) {
      json.writeNumberField("column", branch.column());
      json.writeNumberField("at_most", branch.atMost());
    } else {
      write(json, ((ModuleProof.Leaf) node).sum());
    }
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, ModuleProof.Sum sum) throws IOException {
    JsonOutput.writeIndices(json, "rows", sum.rows());
    JsonOutput.writeAmounts(json, "multipliers", sum.multipliers());
  }

  /**
   * Takes the root of a plan's file.
   *
   * @throws IllegalArgumentException if it has only one of the two fields
   */
  public static Optional<ModuleProof> read(Fields root) throws InputException {
    checkArgument(
        root.has(BOUND) == root.has(PROOF),
        "%s and %s go together, and only one is stated",
        BOUND,
        PROOF);
    if (!root.has(PROOF)) {
      return Optional.empty();
    }
    Fields proof = new Fields(root.place(), root.get(PROOF));
    ImmutableList.Builder<ModuleProof.Column> columns = ImmutableList.builder();
    for (Fields column : proof.objects("columns")) {
      columns.add(
          new ModuleProof.Column(
              column.whole("circuit"),
              column.choice("kind", ModuleProof.Kind.values()),
              column.number("size"),
              column.number("price")));
    }
    ImmutableList.Builder<ModuleProof.Inequality> inequalities = ImmutableList.builder();
    for (Fields row : proof.objects("inequalities")) {
      inequalities.add(
          new ModuleProof.Inequality(
              row.whole("period"),
              row.indices("failed_links"),
              row.indices("links"),
              row.numbers("lengths"),
              row.number("least"),
              row.has("setups") ? row.indices("setups") : ImmutableIntArray.of()));
    }
    ImmutableList.Builder<ModuleProof.Rounding> roundings = ImmutableList.builder();
    for (Fields row : proof.objects("roundings")) {
      roundings.add(new ModuleProof.Rounding(sum(row), row.number("least")));
    }
    ImmutableList.Builder<ModuleProof.TreeNode> tree = ImmutableList.builder();
    for (Fields node : proof.objects("tree")) {
      tree.add(node.has("column") ? branch(node) : new ModuleProof.Leaf(sum(node)));
    }
    return Optional.of(
        new ModuleProof(
            root.number(BOUND),
            proof.number("price_step"),
            columns.build(),
            inequalities.build(),
            roundings.build(),
            tree.build()));
  }

  private static ModuleProof.Branch branch(Fields node) throws InputException {
    double atMost = node.number("at_most");
    checkArgument(
        atMost == Math.rint(atMost), "a branch is at %s, which is not a whole number", atMost);
    return new ModuleProof.Branch(node.whole("column"), (long) atMost);
  }

  private static ModuleProof.Sum sum(Fields fields) throws InputException {
    return new ModuleProof.Sum(fields.indices("rows"), fields.numbers("multipliers"));
  }
}
