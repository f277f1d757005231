package io.flowpack.internal.tuned.constants;

/** The tuned solver's constants. They affect its speed, and never the validity of a result. */
public final class Tuning {
  private Tuning() {}

  // Rounds

  /** More slices converge in fewer rounds, but each costs a pass over the links and the moves. */
  public static final int MOST_SLICES = 8;

  /** Overlapped slices see older lengths, which smaller slices make up for. */
  public static final int MOST_OVERLAPPED_SLICES = 16;

  /** Fewer origins than this are too poor a sample to steer by. */
  public static final int LEAST_SLICE_SIZE = 14;

  /** Origins × arcs, from which pricing is long enough to hide the balancing behind it. */
  public static final double LEAST_OVERLAPPED_WORK = 2e6;

  /** Only a whole round proves a bound, so the reported one is never older than this. */
  public static final int MOST_SLICED_ROUNDS = 6;

  /** A round ends early if its last slice suggests a gap under this share of the one asked for. */
  public static final double SAFE_SHARE_OF_GAP = 0.9;

  /** After this many bare sweeps have failed to certify, bounds come from whole rounds instead. */
  public static final int MOST_MEASUREMENTS = 2;

  // Balancing

  /** While paths and multipliers still change fast, a second pass after a slice is soon undone. */
  public static final int SINGLE_PASS_ROUNDS = 7;

  public static final int PASSES_AFTER_SLICE = 2;
  public static final int PASSES_AFTER_WHOLE_ROUND = 5;

  /**
   * Passes end early at this share of the first one's imbalance, over the allowed passes squared.
   */
  public static final double BALANCED = 0.3;

  /** A move whose longer side is empty mostly stays so, and sits out up to this many passes. */
  public static final int MOST_IDLE_PASSES = 4;

  /** Paths that together save less than this share of the imbalance are not offered. */
  public static final double IGNORED_SAVING = 0.4;

  /**
   * The same from MANY_DEMANDS for each origin on, where the large ones can do most of the work.
   */
  public static final double IGNORED_AMONG_MANY = 0.8;

  public static final int MANY_DEMANDS = 50;

  /** A Newton step that changes no exponent by more than this cannot overshoot by much. */
  public static final double TRUSTED_EXPONENT_STEP = 0.7;

  /** A step may leave this share of the difference in length, on either side. */
  public static final double STEP_TOLERANCE = 0.5;

  /** Below this, four terms give exp to 2e-5; the error lasts until lengths are next reset. */
  public static final double SERIES_LIMIT = 0.15;

  /** Keeps lengths clear of overflow, and of denormal numbers, which are slow. */
  public static final double LARGEST_EXPONENT = 100;

  // Multipliers and sharpness

  /** Multipliers move when imbalance is under this share of the gap; moving sooner diverges. */
  public static final double UPDATE_BELOW = 0.65;

  /** Nor do they move while imbalance is above this share of the objective. */
  public static final double MOST_IMBALANCE = 0.1;

  public static final double FIRST_SHARPNESS = 5.5;

  /** Max-flow starts with empty links, which sharper tolls would let the first origins flood. */
  public static final double FIRST_MAX_FLOW_SHARPNESS = 3;

  /**
   * Sharpness grows by this factor in a round whose imbalance is under SHARPEN_BELOW of the gap.
   */
  public static final double SHARPEN = 1.8;

  public static final double SHARPEN_BELOW = 0.3;

  /**
   * Sharpness falls by this factor after PATIENCE rounds in which the multipliers could not move.
   */
  public static final double SOFTEN = 0.7;

  public static final double PATIENCE = 4;

  /** Beyond this, the rounding error in a load shows in its toll. */
  public static final double MOST_SHARPNESS = 1e6;

  public static final double LEAST_EXPONENTIAL_SHARPNESS = 0.1;

  /** Linear tolls have a unit, and the first guess at it can be wrong by orders of magnitude. */
  public static final double LEAST_LINEAR_SHARPNESS = 1e-9;

  /** The floors of all multipliers together spoil the bound by at most this share of the gap. */
  public static final double FLOOR = 0.2;

  /** Smaller gaps are rounding error. */
  public static final double LEAST_GAP = 1e-14;

  /** The first guess at a toll, as a share of the bypass's length or of a typical price. */
  public static final double FIRST_TOLL = 0.3;

  /** The first guess at a min-cost toll, as a share of a typical link's cost. */
  public static final double FIRST_TOLL_PER_COST = 0.2;

  /** How far the typical toll follows the actual ones at each move, on a log scale. */
  public static final double FOLLOW = 0.3;

  /** The share of the allowed gap that min-cost spends on aiming below capacity. */
  public static final double MARGIN = 0.6;

  /** The same in a run that has turned out slow, where the bound needs most of the gap. */
  public static final double LATE_MARGIN = 0.15;

  // Polishing

  /** Polishing closes a gap of about this many times the one asked for. */
  public static final double POLISH_REACH = 10;

  /** It is tried once the gap has not fallen by this factor in SLOW_ROUNDS. */
  public static final double SLOW_FALL = 1.7;

  public static final int SLOW_ROUNDS = 3;

  /** After a try that failed, the gap must fall by this factor before the next. */
  public static final double FALL_BEFORE_RETRY = 3;

  /** The passes of balancing in each of its rounds. */
  public static final int POLISH_PASSES = 16;

  /** For the routing, sharpness grows by this factor in each round. */
  public static final double POLISH_SHARPEN = 5;

  public static final int MOST_SHARP_ROUNDS = 8;

  /** The routing is done when a round gains less than this share of the gap asked for. */
  public static final double LEAST_SHARP_GAIN = 0.1;

  /** For the bound, tolls are softer by this factor. */
  public static final double POLISH_SOFTEN = 50;

  public static final int MOST_SOFT_ROUNDS = 24;

  /** The bound is given up when the imbalance left is under this share of what it lacks. */
  public static final double LEAST_SOFT_PROMISE = 0.6;

  // Warm starts, which begin sharper and take a guess at their gap to set the floors

  public static final double WARM_SHARPNESS = 15;
  public static final double WARM_GAP = 0.02;
  public static final double FAILURE_SHARPNESS = 15;
  public static final double FAILURE_GAP = 0.3;

  // Failures

  /** Broken paths are replaced in this many slices at most, under tolls as sharp as this. */
  public static final int MOST_REPAIR_SLICES = 64;

  public static final double REPAIR_SHARPNESS = 60;

  /**
   * What is then left to do is often done after a small slice, and at first by its largest demands.
   */
  public static final int MOST_FAILURE_SLICES = 24;

  public static final double IGNORED_FAILURE_SAVING = 4;

  // Safeguards

  /** Balancing is doubled each time this many rounds pass without the gap halving. */
  public static final int ROUNDS_TO_HALVE = 30;

  public static final int MOST_THOROUGHNESS = 256;

  /** A run ends uncertified after STALL_ROUNDS in which the gap has not shrunk by this factor. */
  public static final double PROGRESS = 0.99;

  public static final int STALL_ROUNDS = 2000;

  /** After this many rounds, min-cost stops to find out whether the demands fit at all. */
  public static final int ROUNDS_BEFORE_FEASIBILITY = 25;

  /** The same for upgrade, whose fixed links are seldom in the way of a fit. */
  public static final int ROUNDS_BEFORE_FIXED_LINKS = 10;
}
