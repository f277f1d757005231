package io.flowpack.io.internal.answers;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Study;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One set of loads that a page's map and its table of links can show.
 *
 * @param name says the routing and the scenario
 * @param heading what its column is called beside another view of the same scenario
 * @param scenario none if its loads are from several
 * @param out the links that have failed, or are down
 * @param loads none if the page had no time or no room for them; NaN for a link of which nothing is
 *     known
 * @param capacities where they are not those of the network
 */
public record View(
    String name,
    String heading,
    Optional<Contingency> scenario,
    ImmutableIntArray out,
    Optional<ImmutableDoubleArray> loads,
    Optional<ImmutableDoubleArray> capacities) {
  /** For one in which no bundle lacks members. */
  public View(
      String name,
      String heading,
      Optional<Contingency> scenario,
      ImmutableIntArray out,
      Optional<ImmutableDoubleArray> loads) {
    this(name, heading, scenario, out, loads, Optional.empty());
  }

  /** Returns a view of one period with nothing failed. */
  static View intact(
      String name, String heading, int period, Optional<ImmutableDoubleArray> loads) {
    return new View(
        name,
        heading,
        Optional.of(new Contingency(period, Study.INTACT)),
        ImmutableIntArray.of(),
        loads);
  }

  static ImmutableDoubleArray byLink(Network network, IntToDoubleFunction load) {
    return ImmutableDoubleArray.copyOf(
        IntStream.range(0, network.capacities().size()).mapToDouble(load));
  }

  /** Returns its highest utilization, or NaN if it has no loads. */
  public double peak(Network network) {
    return loads
        .map(
            known ->
                IntStream.range(0, known.length())
                    .mapToDouble(
                        e ->
                            capacities
                                .map(own -> network.capacities().get(e).withCapacity(own.get(e)))
                                .orElse(network.capacities().get(e))
                                .utilization(known.get(e)))
                    .max()
                    .orElse(0))
        .orElse(Double.NaN);
  }
}
