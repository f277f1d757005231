package io.flowpack.io.read;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.text.Limits;
import io.flowpack.io.internal.text.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Demands as a file names them, before their nodes are looked up. */
final class DemandList {
  /** One row. */
  record Entry(int line, String source, String target, double amount) {}

  final Place place;
  final List<Entry> entries = new ArrayList<>();

  /** The unit of the amounts in bit/s, if the file gives one. */
  OptionalDouble unit = OptionalDouble.empty();

  /** How the demands were found, in words. */
  String origin = "the network file";

  /** One copy of each name, for all the demands that use it. */
  private final Map<String, String> names = new HashMap<>();

  DemandList(Place place) {
    this.place = place;
  }

  void add(int line, String source, String target, double amount) throws InputException {
    if (entries.size() == Limits.MOST_DEMANDS) {
      throw place.error(line, "there are more demands than the limit of " + Limits.MOST_DEMANDS);
    }
    entries.add(
        new Entry(
            line,
            names.computeIfAbsent(source, name -> name),
            names.computeIfAbsent(target, name -> name),
            amount));
  }
}
