package io.flowpack.model;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;

/**
 * Why no plan in whole modules, or with setup costs, costs less than a bound.
 *
 * <p>A plan is a value for each column. Rows are inequalities Σ coefficient·value ≥ least that
 * every plan meets: first those that come from lengths, and then the roundings. A tree divides all
 * plans among its leaves, and each leaf adds up rows into a bound on the cost.
 *
 * @param bound the cost that no plan can beat
 * @param priceStep if positive, prices count in whole steps of this size, and so do costs
 * @param columns what can be bought
 * @param inequalities the first rows
 * @param roundings the further rows
 * @param tree each branch is followed by its lower side and then its upper one
 */
public record ModuleProof(
    double bound,
    double priceStep,
    ImmutableList<Column> columns,
    ImmutableList<Inequality> inequalities,
    ImmutableList<Rounding> roundings,
    ImmutableList<TreeNode> tree) {

  /** What a column counts. */
  public enum Kind {
    /** Whole modules. Each module on sale must be no better than some number of one such column. */
    MODULE,

    /** Any amount, in units of the column's size. */
    AMOUNT,

    /** 1 if anything is added to the circuit, and else 0. */
    SETUP;

    @Override
    public String toString() {
      return Ascii.toLowerCase(name());
    }
  }

  /**
   * Something that can be bought.
   *
   * @param circuit the index among the plan's circuits
   * @param kind what it counts
   * @param size the capacity of one; 0 for a setup
   * @param price what one costs at least
   */
  public record Column(int circuit, Kind kind, double size, double price) {}

  /**
   * Σ length·added ≥ least, for one scenario.
   *
   * @param period the period's index
   * @param failedLinks the links that have failed
   * @param failedMembers the links that have lost a member, once for each
   * @param links the links that have a length
   * @param lengths their lengths
   * @param least at most Σ demand·distance − Σ length·capacity
   * @param setups the setup columns that stand in for their circuits, each as if it alone sufficed
   */
  public record Inequality(
      int period,
      ImmutableIntArray failedLinks,
      ImmutableIntArray failedMembers,
      ImmutableIntArray links,
      ImmutableDoubleArray lengths,
      double least,
      ImmutableIntArray setups) {}

  /**
   * Rows, each times a multiplier that is not negative.
   *
   * @param rows their numbers
   * @param multipliers one for each
   */
  public record Sum(ImmutableIntArray rows, ImmutableDoubleArray multipliers) {}

  /**
   * The mixed-integer rounding of a sum of earlier rows.
   *
   * @param sum what is rounded
   * @param least at most the right side of the sum; the new row's is the next whole number
   */
  public record Rounding(Sum sum, double least) {}

  /** A part of the tree. */
  public sealed interface TreeNode permits Branch, Leaf {}

  /**
   * Divides the plans in two.
   *
   * @param column a column of whole numbers
   * @param atMost its highest value on the lower side; the upper side has all above that
   */
  public record Branch(int column, long atMost) implements TreeNode {}

  /**
   * Bounds the cost of the plans that the branches above it leave.
   *
   * @param sum the rows that do so
   */
  public record Leaf(Sum sum) implements TreeNode {}
}
