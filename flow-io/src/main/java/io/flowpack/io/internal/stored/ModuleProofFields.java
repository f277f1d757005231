package io.flowpack.io.internal.stored;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.model.ModuleProof;
import java.util.Optional;

/** A plan's {@code module_bound} and {@code module_proof}, written and read. */
public final class ModuleProofFields {
  public static final String BOUND = "module_bound";
  public static final String PROOF = "module_proof";

  private ModuleProofFields() {}

  /** Returns the proof; the bound goes beside the plan's other figures. */
  public static JsonObject of(ModuleProof proof) {
    return JsonObject.of("price_step", proof.priceStep())
        .and(
            "columns",
            Lists.transform(
                proof.columns(),
                column ->
                    JsonObject.of("circuit", column.circuit())
                        .and("kind", column.kind())
                        .and("size", column.size())
                        .and("price", column.price())))
        .and("inequalities", Lists.transform(proof.inequalities(), ModuleProofFields::of))
        .and(
            "roundings",
            Lists.transform(
                proof.roundings(), rounding -> of(rounding.sum()).and("least", rounding.least())))
        .and("tree", Lists.transform(proof.tree(), ModuleProofFields::of));
  }

  private static JsonObject of(ModuleProof.Inequality row) {
    return JsonObject.of("period", row.period())
        .and(StudyFields.failing(row.failedLinks(), row.failedMembers()))
        .and("links", row.links())
        .and("lengths", row.lengths())
        .and("least", row.least())
        .andIf(!row.setups().isEmpty(), "setups", row.setups());
  }

  private static JsonObject of(ModuleProof.TreeNode node) {
    return node instanceof ModuleProof.Branch branch
        ? JsonObject.of("column", branch.column()).and("at_most", branch.atMost())
        : of(((ModuleProof.Leaf) node).sum());
  }

  private static JsonObject of(ModuleProof.Sum sum) {
    return JsonObject.of("rows", sum.rows()).and("multipliers", sum.multipliers());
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
    Fields proof = root.inner(PROOF);
    return Optional.of(
        new ModuleProof(
            root.number(BOUND),
            proof.number("price_step"),
            proof.list("columns", ModuleProofFields::column),
            proof.list("inequalities", ModuleProofFields::inequality),
            proof.list("roundings", row -> new ModuleProof.Rounding(sum(row), row.number("least"))),
            proof.list(
                "tree",
                node -> node.has("column") ? branch(node) : new ModuleProof.Leaf(sum(node)))));
  }

  private static ModuleProof.Column column(Fields column) throws InputException {
    return new ModuleProof.Column(
        column.whole("circuit"),
        column.choice("kind", ModuleProof.Kind.values()),
        column.number("size"),
        column.number("price"));
  }

  private static ModuleProof.Inequality inequality(Fields row) throws InputException {
    return new ModuleProof.Inequality(
        row.whole("period"),
        row.indices("failed_links"),
        StudyFields.readMembers(row),
        row.indices("links"),
        row.numbers("lengths"),
        row.number("least"),
        row.has("setups") ? row.indices("setups") : ImmutableIntArray.of());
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
