package io.flowpack.io.internal.draft;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Demands as a file names them, before their nodes are looked up. Compact, as there may be
 * millions.
 */
public final class DemandList {
  /** One row. */
  public record Entry(int line, String source, String target, double amount) {}

  public final Place place;

  /** The unit of the amounts in bit/s, if the file gives one. */
  public OptionalDouble unit = OptionalDouble.empty();

  /** How the demands were found, in words. */
  public String origin = "the network file";

  private final Map<String, Integer> nameIndex = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** For each demand its line, and the indices of its two names. */
  private int[] ints = new int[0];

  private double[] amounts = new double[0];
  private int size;

  public DemandList(Place place) {
    this.place = place;
  }

  public void add(int line, String source, String target, double amount) throws InputException {
    if (size == Limits.MOST_DEMANDS) {
      throw place.error(line, "there are more demands than the limit of " + Limits.MOST_DEMANDS);
    }
    ints = Ints.ensureCapacity(ints, 3 * size + 3, 3 * size);
    amounts = Doubles.ensureCapacity(amounts, size + 1, size);
    ints[3 * size] = line;
    ints[3 * size + 1] = index(source);
    ints[3 * size + 2] = index(target);
    amounts[size++] = amount;
  }

  private int index(String name) {
    return nameIndex.computeIfAbsent(
        name,
        added -> {
          names.add(added);
          return names.size() - 1;
        });
  }

  public int size() {
    return size;
  }

  public Entry get(int i) {
    return new Entry(
        ints[3 * i], names.get(ints[3 * i + 1]), names.get(ints[3 * i + 2]), amounts[i]);
  }
}
