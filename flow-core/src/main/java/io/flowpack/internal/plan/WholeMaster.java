package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Lists;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.master.CoveringLp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The {@link Master} for whole modules and setups. It also finds the rows that need no routing,
 * such as roundings of the known ones.
 */
final class WholeMaster {
  /** A count this near a whole number is one. */
  private static final double WHOLE = 1e-7;

  /** Each inequality is rounded by this many of its weights, none this much under the largest. */
  private static final int MOST_DIVISORS = 3;

  private static final double MOST_DIVISOR_RATIO = 100;

  /**
   * A coefficient just under a whole number rounds to exactly that. One just over it keeps its
   * error, which would grow with each further rounding.
   */
  private static final double JUST_UNDER_ONE = 1 - 1e-12;

  private static final int MOST_SIZES_SEARCHED = 3;
  private static final int MOST_SCENARIOS_KEPT = 40;
  private static final int MOST_NEW_ROWS = 30;

  final CoveringLp lp;
  final SearchColumns columns;

  /** The LP counts money in this. */
  final double money;

  /** The highest value of each column in a plan that is worth looking at. */
  final double[] most;

  private final ArcGraph graph;
  private final SplittableRandom random;
  private final LoadingCache<Integer, CutSearch> cutSearches;
  private long work;

  WholeMaster(
      SearchColumns columns,
      ArcGraph graph,
      IntFunction<CutSearch> cutSearch,
      double cost,
      long seed) {
    this.columns = columns;
    this.graph = graph;
    random = new SplittableRandom(seed);
    money = Arrays.stream(columns.price).min().orElse(1);
    lp = new CoveringLp(Arrays.stream(columns.price).map(price -> price / money).toArray());
    most = Arrays.stream(columns.price).map(price -> 1 + Math.ceil(2 * cost / price)).toArray();
    cutSearches =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(MOST_SCENARIOS_KEPT)
            .build(CacheLoader.from(cutSearch::apply));
  }

  long work() {
    return work + lp.work();
  }

  /** Returns whether one of its rows rules out this point. */
  boolean add(Inequality inequality, double[] x) {
    List<Row> rows = rowsOf(inequality, x);
    rows.forEach(lp::add);
    return rows.stream().anyMatch(row -> row.depth(x) > 0);
  }

  /**
   * Returns its row and the roundings of that, with each setup standing in where it counts for
   * less.
   */
  private List<Row> rowsOf(Inequality inequality, double[] x) {
    IntPredicate bySetup =
        i -> {
          int c = inequality.circuits[i];
          return inequality.shortfall * x[columns.setup[c]]
              < inequality.weights[i] * columns.amount(c, x);
        };
    List<Row> rows = new ArrayList<>();
    Optional<Row> plain = Row.of(inequality, columns, bySetup, graph);
    if (plain.isPresent()) {
      rows.add(plain.get());
      for (double divisor : divisors(plain.get())) {
        Row.rounding(Map.of(plain.get(), JUST_UNDER_ONE / (divisor * plain.get().scale)), columns)
            .ifPresent(rows::add);
      }
    }
    work += 40L * columns.count;
    return rows;
  }

  /** The largest coefficient of a whole column, and those that several share. */
  private double[] divisors(Row row) {
    double[] weights =
        IntStream.range(0, row.columns.length)
            .filter(i -> columns.whole[row.columns[i]])
            .mapToDouble(i -> row.coefficients[i])
            .toArray();
    double largest = Arrays.stream(weights).max().orElse(0);
    Map<Double, Integer> uses = new TreeMap<>();
    Arrays.stream(weights)
        .filter(w -> w < largest && w > largest / MOST_DIVISOR_RATIO)
        .forEach(w -> uses.merge(w, 1, Integer::sum));
    return DoubleStream.concat(
            DoubleStream.of(largest).filter(w -> w > 0),
            uses.entrySet().stream()
                .filter(use -> use.getValue() > 1 || uses.size() < MOST_DIVISORS)
                .sorted(Map.Entry.<Double, Integer>comparingByValue().reversed())
                .mapToDouble(Map.Entry::getKey))
        .limit(MOST_DIVISORS)
        .toArray();
  }

  /**
   * Adds cuts, and other uses of setups, that rule out the present solution. Says if there are any.
   */
  boolean addCuts(int walks) {
    double[] x = lp.x().clone();
    List<Inequality> tight =
        lp.duals().keySet().stream().map(row -> ((Row) row).inequality).distinct().toList();
    List<Inequality> found = new ArrayList<>();
    if (Arrays.stream(columns.setup).anyMatch(j -> j != SearchColumns.NONE)) {
      found.addAll(tight);
    }
    if (graph.nodeCount <= CutSearch.MOST_NODES && !tight.isEmpty()) {
      CutSearch search = cutSearches.getUnchecked(tight.get(random.nextInt(tight.size())).scenario);
      for (double size : sizesInUse(x)) {
        found.addAll(search.violated(size, modulesOf(size, x), walks, random));
        work += search.work(walks);
      }
    }
    return addDeepest(
        found.stream().flatMap(inequality -> rowsOf(inequality, x).stream()).toList(), x);
  }

  /** An infinite size stands for the setups. */
  private double[] sizesInUse(double[] x) {
    Map<Double, Double> spent = new TreeMap<>();
    for (int j = 0; j < x.length; j++) {
      if (columns.whole[j] && (x[j] > 0 || columns.size[j] == 0)) {
        spent.merge(
            columns.size[j] > 0 ? columns.size[j] : POSITIVE_INFINITY,
            x[j] * columns.price[j],
            Double::sum);
      }
    }
    return spent.entrySet().stream()
        .sorted(Map.Entry.<Double, Double>comparingByValue().reversed())
        .limit(MOST_SIZES_SEARCHED)
        .mapToDouble(Map.Entry::getKey)
        .toArray();
  }

  /** Returns about how many modules of one size each circuit's values count for in a rounding. */
  private double[] modulesOf(double size, double[] x) {
    double[] modules = new double[columns.setup.length];
    for (int c = 0; c < modules.length; c++) {
      for (int j = columns.first[c]; j < columns.first[c + 1] && j != columns.setup[c]; j++) {
        modules[c] += x[j] * Math.max(1, Math.ceil(columns.size[j] / size));
      }
      if (columns.setup[c] != SearchColumns.NONE
          && (size == POSITIVE_INFINITY || columns.isFree(c))) {
        modules[c] = x[columns.setup[c]];
      } else if (columns.isFree(c)) {
        modules[c] = Integer.MAX_VALUE;
      }
    }
    return modules;
  }

  /** The same for halves of sums of rows. */
  boolean addZeroHalfCuts() {
    double[] x = lp.x().clone();
    List<Row> active = Lists.transform(lp.activeRows(), Row.class::cast);
    work += 20L * active.size() * columns.count;
    return addDeepest(ZeroHalfCuts.at(x, active, columns, random), x);
  }

  private boolean addDeepest(List<Row> rows, double[] x) {
    Map<Double, Row> byDepth = new TreeMap<>(Comparator.reverseOrder());
    // Rows of one depth are nearly always the same row, found twice.
    rows.forEach(row -> byDepth.put(row.depth(x), row));
    byDepth.remove(0.0);
    byDepth.values().stream().limit(MOST_NEW_ROWS).forEach(lp::add);
    return !byDepth.isEmpty();
  }

  /** Returns the columns that must be whole and are not, in the present solution. */
  IntStream fractionalColumns() {
    double[] x = lp.x();
    return IntStream.range(0, x.length)
        .filter(
            j ->
                columns.whole[j]
                    && Math.abs(x[j] - Math.rint(x[j])) > WHOLE
                    && x[j] > lp.lower(j)
                    && x[j] < lp.upper(j));
  }
}
