package io.flowpack.io.internal.draft;

import com.google.common.base.Ascii;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.model.DemandTraits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Demands as a file names them, before their nodes are looked up. Compact, as there may be
 * millions.
 */
public final class DemandList {
  /** For each demand: its line, and the indices of its two names, its period and its traits. */
  private static final int INTS = 5;

  public final Place place;
  public final Uses uses;

  /** The unit of the amounts in bit/s, if the file gives one. */
  public OptionalDouble unit = OptionalDouble.empty();

  /** The heading of the amounts, if it has something in brackets that is no known unit. */
  public Optional<String> doubtfulHeading = Optional.empty();

  /** The heading of the amounts, if it speaks of bytes and names no rate. */
  public Optional<String> bytesHeading = Optional.empty();

  /** Whether a limit on latency has no unit. */
  public boolean hasBareLatency;

  /** How the demands were found, in words. */
  public String origin = "the network file";

  /** Whether the format says that the names are ids, or that they are zones. */
  public boolean namesIds;

  public boolean namesZones;

  /** The paths that some demands are limited to, each as the names of its links. */
  public final Map<Integer, List<List<String>>> admissiblePaths = new HashMap<>();

  /** The tunnels that some demands have, as they were written. */
  public final Map<Integer, TunnelCell> tunnels = new HashMap<>();

  /** A cell that names a demand's waypoints, or the nodes of its fixed path. */
  public record TunnelCell(String heading, String text, boolean isFixedPath) {}

  /** The line of each cell that holds no measurement, by its period. */
  public final ListMultimap<String, Integer> missingSamples = ArrayListMultimap.create();

  private final Numbering<String> names = new Numbering<>();
  private final Numbering<String> periods = new Numbering<>();
  private final Numbering<DemandTraits> traits = new Numbering<>();
  private int[] ints = new int[0];
  private double[] amounts = new double[0];
  private int size;

  public DemandList(Place place) {
    this(place, new Uses());
  }

  /** For a table, which keeps the account of its own columns. */
  public DemandList(Place place, Uses uses) {
    this.place = place;
    this.uses = uses;
  }

  public void add(int line, String source, String target, double amount) throws InputException {
    add(line, source, target, amount, "", DemandTraits.NONE);
  }

  public void add(
      int line, String source, String target, double amount, String period, DemandTraits more)
      throws InputException {
    if (size == Limits.MOST_DEMANDS) {
      throw place.error(line, "there are more demands than the limit of " + Limits.MOST_DEMANDS);
    }
    int at = INTS * size;
    ints = Ints.ensureCapacity(ints, at + INTS, at);
    amounts = Doubles.ensureCapacity(amounts, size + 1, size);
    ints[at] = line;
    ints[at + 1] = names.of(source);
    ints[at + 2] = names.of(target);
    ints[at + 3] = periods.of(period);
    ints[at + 4] = traits.of(more);
    amounts[size++] = amount;
  }

  /** Whether a cell of a series holds no measurement. */
  public static boolean isMissing(String cell) {
    return NameLists.meansNothing(cell) || Ascii.equalsIgnoreCase(cell, "undefined");
  }

  /** The same, and notes it if so. */
  public boolean noteIfMissing(String cell, int line, String period) {
    boolean missing = isMissing(cell);
    if (missing) {
      missingSamples.put(period, line);
    }
    return missing;
  }

  /** Makes room for this many demands at once. */
  public void expect(int count) {
    int most = Math.min(count, Limits.MOST_DEMANDS);
    ints = Ints.ensureCapacity(ints, INTS * most, 0);
    amounts = Doubles.ensureCapacity(amounts, most, 0);
  }

  public int size() {
    return size;
  }

  /** Returns the names of nodes, which {@link #source} and {@link #target} point into. */
  public List<String> names() {
    return names.values;
  }

  /** Returns the names of the periods, in order of first appearance. */
  public List<String> periods() {
    return periods.values;
  }

  /** Whether any demand has traits, or is limited to some paths. */
  public boolean hasTraits() {
    return !admissiblePaths.isEmpty()
        || !tunnels.isEmpty()
        || !traits.values.stream().allMatch(DemandTraits.NONE::equals);
  }

  public int line(int i) {
    return ints[INTS * i];
  }

  public int source(int i) {
    return ints[INTS * i + 1];
  }

  public int target(int i) {
    return ints[INTS * i + 2];
  }

  public int period(int i) {
    return ints[INTS * i + 3];
  }

  public DemandTraits traits(int i) {
    return traits.values.get(ints[INTS * i + 4]);
  }

  public double amount(int i) {
    return amounts[i];
  }
}
