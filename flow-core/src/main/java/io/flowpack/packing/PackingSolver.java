package io.flowpack.packing;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Packing and covering over a set P that only an {@link Oracle} knows, after Young (1995).
 *
 * <p>With m linear rows f_j, packing finds λ* = min over x of max over j of f_j(x), and covering
 * finds max over x of min over j. Each iteration costs one oracle call plus the size of its answer.
 *
 * <pre>{@code
 * PackingResult<Tree> result = PackingSolver.of(oracle, edges, 1.0).pack(0.05);
 * // result.bound() ≤ λ* ≤ result.value() ≤ 1.05 × result.bound()
 * }</pre>
 *
 * <p>Instances are immutable. Interrupting the thread ends a run with the points so far.
 *
 * @param <P> the type of a point
 */
public final class PackingSolver<P> {
  /** Keeps a total that is exactly at its limit from failing by rounding. */
  private static final double SLACK = 1e-12;

  private final Oracle<P> oracle;
  private final OracleTerms terms;
  private final Predicate<PackingState> keepGoing;

  private PackingSolver(Oracle<P> oracle, OracleTerms terms, Predicate<PackingState> keepGoing) {
    this.oracle = requireNonNull(oracle);
    this.terms = terms;
    this.keepGoing = requireNonNull(keepGoing);
  }

  /** Returns a solver for an exact oracle whose rows all lie between 0 and {@code width}. */
  public static <P> PackingSolver<P> of(Oracle<P> oracle, int rows, double width) {
    return of(oracle, rows, 0, width);
  }

  /**
   * Returns a solver for an exact oracle whose rows lie between {@code lowest} and {@code lowest +
   * width}. Only generalized packing allows a lowest value other than 0.
   */
  public static <P> PackingSolver<P> of(Oracle<P> oracle, int rows, double lowest, double width) {
    checkArgument(rows > 0, "rows must be positive, but is %s", rows);
    checkArgument(Double.isFinite(lowest), "lowest must be finite, but is %s", lowest);
    checkArgument(
        width > 0 && Double.isFinite(width), "width must be positive and finite, but is %s", width);
    return new PackingSolver<>(oracle, new OracleTerms(rows, lowest, width, 0, 0), state -> true);
  }

  /**
   * Declares a (δ1, δ2)-approximate oracle: its weighted value is at most (1 + relative) × the
   * least + absolute, or for covering at least (1 − relative) × the most − absolute.
   */
  public PackingSolver<P> withOracleError(double relative, double absolute) {
    checkArgument(
        relative >= 0 && absolute >= 0 && Double.isFinite(relative + absolute),
        "errors must be finite and not negative, but are %s and %s",
        relative,
        absolute);
    return new PackingSolver<>(
        oracle,
        new OracleTerms(terms.rows(), terms.lowest(), terms.width(), relative, absolute),
        keepGoing);
  }

  /** Calls {@code keepGoing} after each iteration, and ends the run when it returns false. */
  public PackingSolver<P> withListener(Predicate<PackingState> keepGoing) {
    return new PackingSolver<>(oracle, terms, keepGoing);
  }

  /** Packs rows of any sign until the value is at most the bound + ε (the paper's Figure 1). */
  public PackingResult<P> packGeneralized(double epsilon) {
    WeightLoop<P> loop = generalizedLoop(epsilon);
    long most = PaperBounds.generalizedIterations(terms.rows(), terms.width(), epsilon);
    return new PackingResult<>(
        loop, most, run(loop, () -> loop.iterations() >= most || loop.meetsDual(1, epsilon)));
  }

  /** Runs generalized packing for exactly this many iterations. */
  public PackingResult<P> packGeneralized(double epsilon, long iterations) {
    WeightLoop<P> loop = generalizedLoop(epsilon);
    boolean finished = runFor(loop, iterations);
    return new PackingResult<>(
        loop, PaperBounds.generalizedIterations(terms.rows(), terms.width(), epsilon), finished);
  }

  /** Packs until the value is at most (1 + ε) × the bound (Figure 3). */
  public PackingResult<P> pack(double epsilon) {
    WeightLoop<P> loop = packingLoop(epsilon);
    return packed(loop, epsilon, run(loop, () -> loop.meetsDual(1 + epsilon, 0)));
  }

  /** Packs for exactly this many iterations (Figure 2). */
  public PackingResult<P> pack(double epsilon, long iterations) {
    WeightLoop<P> loop = packingLoop(epsilon);
    return packed(loop, epsilon, runFor(loop, iterations));
  }

  /** Covers until the value is at least (1 − ε) × the bound, or a row proves uncoverable. */
  public PackingResult<P> cover(double epsilon) {
    WeightLoop<P> loop = coveringLoop(epsilon);
    return covered(
        loop, epsilon, run(loop, () -> loop.meetsDual(1 - epsilon, 0) || isUncoverable(loop)));
  }

  /** Covers for exactly this many iterations. */
  public PackingResult<P> cover(double epsilon, long iterations) {
    WeightLoop<P> loop = coveringLoop(epsilon);
    return covered(loop, epsilon, runFor(loop, iterations));
  }

  /**
   * Takes at least ⌊1/λ*⌋ points while no row's total exceeds 1 + ε (Figure 4).
   *
   * @throws IllegalArgumentException if ε misses the paper's condition; names the least that meets
   *     it
   */
  public PackingResult<P> packInteger(double epsilon) {
    checkCondition(epsilon, PaperBounds.leastIntegerPackingEpsilon(terms.rows(), terms.width()));
    return packIntegerWithoutGuarantee(epsilon);
  }

  /** Runs integer packing for any ε. No total exceeds 1 + ε, but there may be too few points. */
  public PackingResult<P> packIntegerWithoutGuarantee(double epsilon) {
    WeightLoop<P> loop = packingLoop(epsilon);
    boolean full;
    do {
      Answer<P> answer = loop.ask();
      checkArgument(
          IntStream.range(0, answer.values.size()).anyMatch(i -> answer.values.value(i) > 0),
          "the packing is unbounded: the point %s uses no row",
          answer.point);
      full = loop.wouldExceed(answer, (1 + epsilon) * (1 + SLACK));
      if (!full) {
        loop.take(answer);
      }
    } while (!full && mayContinue(loop));
    return new PackingResult<>(loop, (long) ((1 + epsilon) * (1 + SLACK) / loop.bound()), full);
  }

  /**
   * Takes at most ⌈1/λ*⌉ points, until every row's total reaches 1 − ε.
   *
   * @throws IllegalArgumentException if ε misses the paper's condition, or a row cannot be covered
   */
  public PackingResult<P> coverInteger(double epsilon) {
    WeightLoop<P> loop = coveringLoop(epsilon);
    double least = PaperBounds.leastIntegerCoveringEpsilon(terms.rows(), terms.width());
    checkArgument(
        least < 1,
        "no epsilon below 1 meets the paper's condition; that needs width × ln(rows) < 1");
    checkCondition(epsilon, least);
    boolean finished =
        run(
            loop,
            () -> {
              checkArgument(
                  !isUncoverable(loop), "some row is 0 at every point, so no cover exists");
              return loop.allTotalsMeet((1 - epsilon) * (1 - SLACK));
            });
    return new PackingResult<>(loop, (long) Math.ceil(1 / Math.max(0, reachable(loop))), finished);
  }

  private static void checkCondition(double epsilon, double least) {
    checkArgument(
        epsilon >= least,
        "epsilon %s misses the paper's condition; the least that meets it is %s",
        epsilon,
        least);
  }

  /** Probes at powers of two, so that the probes cost next to nothing. */
  private static boolean isUncoverable(WeightLoop<?> loop) {
    return Long.bitCount(loop.iterations()) == 1 && loop.provesUncoverable();
  }

  private WeightLoop<P> generalizedLoop(double epsilon) {
    checkEpsilon(epsilon);
    checkArgument(
        terms.relativeError() == 0 || terms.lowest() >= 0,
        "a relative oracle error has no meaning for negative rows");
    double rate = Math.expm1(4 * Math.min(1, epsilon / terms.width()));
    return new WeightLoop<>(oracle, terms, rate);
  }

  private WeightLoop<P> packingLoop(double epsilon) {
    checkEpsilon(epsilon);
    checkStartsAtZero();
    return new WeightLoop<>(oracle, terms, epsilon);
  }

  private WeightLoop<P> coveringLoop(double epsilon) {
    checkArgument(
        epsilon > 0 && epsilon < 1, "epsilon must lie between 0 and 1, but is %s", epsilon);
    checkArgument(terms.relativeError() < 1, "covering needs a relative oracle error below 1");
    checkStartsAtZero();
    return new WeightLoop<>(oracle, terms, -epsilon);
  }

  private static void checkEpsilon(double epsilon) {
    checkArgument(
        epsilon > 0 && Double.isFinite(epsilon),
        "epsilon must be positive and finite, but is %s",
        epsilon);
  }

  private void checkStartsAtZero() {
    checkArgument(
        terms.lowest() == 0, "only generalized packing allows a lowest value other than 0");
  }

  private PackingResult<P> packed(WeightLoop<P> loop, double epsilon, boolean finished) {
    return new PackingResult<>(
        loop,
        PaperBounds.packingIterations(terms.rows(), terms.width(), epsilon, loop.bound()),
        finished);
  }

  private PackingResult<P> covered(WeightLoop<P> loop, double epsilon, boolean finished) {
    return new PackingResult<>(
        loop,
        PaperBounds.coveringIterations(terms.rows(), terms.width(), epsilon, reachable(loop)),
        finished);
  }

  /** A lower limit on (1 − δ1)·λ* − δ2, which is what a covering oracle always reaches. */
  private double reachable(WeightLoop<P> loop) {
    return (1 - terms.relativeError()) * loop.value() - terms.absoluteError();
  }

  private boolean runFor(WeightLoop<P> loop, long iterations) {
    checkArgument(iterations > 0, "iterations must be positive, but is %s", iterations);
    return run(loop, () -> loop.iterations() >= iterations);
  }

  private boolean run(WeightLoop<P> loop, BooleanSupplier finished) {
    while (true) {
      loop.take(loop.ask());
      boolean mayContinue = mayContinue(loop);
      if (finished.getAsBoolean()) {
        return true;
      }
      if (!mayContinue) {
        return false;
      }
    }
  }

  private boolean mayContinue(WeightLoop<P> loop) {
    return keepGoing.test(loop) && !Thread.currentThread().isInterrupted();
  }
}
