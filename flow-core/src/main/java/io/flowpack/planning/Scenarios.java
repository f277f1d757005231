package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.scenarios.Failure;
import io.flowpack.model.Circuit;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.AbstractList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The usual families of failures. Within a family, names are unique and the order is fixed. */
public final class Scenarios {
  private static final int MOST_MEMBERS_BY_CHANCE = 256;

  private Scenarios() {}

  /** Returns the failure of each of the {@linkplain Network#circuits circuits} on its own. */
  public static ImmutableList<Scenario> circuits(Network network) {
    return network.circuits().stream()
        .map(circuit -> new Scenario(circuit.name(), circuit.links()))
        .collect(toImmutableList());
  }

  /**
   * Returns the failure of one member of each circuit that is a {@linkplain
   * io.flowpack.model.Bundle bundle}. Members are alike, so one stands for all. If that leaves too
   * few, the circuit's links fail.
   */
  public static ImmutableList<Scenario> members(Network network) {
    // Every summary asks, and pairing a large network's links into circuits is slow.
    if (IntStream.range(0, network.links().size())
        .allMatch(e -> network.traits(e).bundle().isEmpty())) {
      return ImmutableList.of();
    }
    return network.circuits().stream()
        .filter(circuit -> membersOf(network, circuit) > 1)
        .map(
            circuit -> {
              String name = "member of " + circuit.name();
              return Failure.ofMembers(circuit.links())
                      .in(network, 0, ImmutableIntArray.of())
                      .down()
                      .isEmpty()
                  ? new Scenario(name, ImmutableIntArray.of(), circuit.links())
                  : new Scenario(name, circuit.links());
            })
        .collect(toImmutableList());
  }

  /**
   * Returns each member of a circuit as something that is down by chance, for this share of the
   * time; none if it is no bundle.
   */
  public static ImmutableList<Component> membersByChance(
      Network network, Circuit circuit, double unavailability) {
    int count = membersOf(network, circuit);
    checkArgument(
        count <= MOST_MEMBERS_BY_CHANCE,
        "%s has %s members, but at most %s of one bundle can fail by chance",
        circuit.name(),
        count,
        MOST_MEMBERS_BY_CHANCE);
    return ImmutableList.copyOf(
        Collections.nCopies(
            count > 1 ? count : 0,
            new Component(FailureKind.MEMBERS, circuit.name(), circuit.links(), unavailability)));
  }

  private static int membersOf(Network network, Circuit circuit) {
    return circuit.links().stream().map(network::members).max().orElseThrow();
  }

  /**
   * Returns each node with all its links, and with what it {@linkplain Network#membersAt serves for
   * endpoints}. The node's own demands count as lost.
   */
  public static ImmutableList<Scenario> nodes(Network network) {
    List<ImmutableIntArray.Builder> linksAt =
        Stream.generate(ImmutableIntArray::builder).limit(network.nodes().size()).toList();
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      if (link.source() != link.target()) {
        linksAt.get(link.source()).add(e);
        linksAt.get(link.target()).add(e);
      }
    }
    return uniquelyNamed(
        IntStream.range(0, linksAt.size())
            .mapToObj(
                node ->
                    new Scenario(
                        label(network, node),
                        linksAt.get(node).addAll(network.membersAt(node)).build())));
  }

  /** Returns each shared-risk group, widened to the whole circuits that its links belong to. */
  public static ImmutableList<Scenario> groups(
      Network network, Map<String, ? extends Collection<Integer>> linksByGroup) {
    Map<Integer, ImmutableIntArray> circuitOf = new HashMap<>();
    network
        .circuits()
        .forEach(circuit -> circuit.links().forEach(link -> circuitOf.put(link, circuit.links())));
    return linksByGroup.entrySet().stream()
        .map(
            group ->
                union(
                    group.getKey(),
                    group.getValue().stream()
                        .map(
                            link ->
                                requireNonNull(
                                    circuitOf.getOrDefault(link, ImmutableIntArray.of(link))))))
        .collect(toImmutableList());
  }

  /**
   * Returns every two of these scenarios at once. The list is a view, so it can be sampled. Two
   * failures may cut off the traffic that overloads a link under one, so a plan needs the single
   * ones too.
   */
  public static List<Scenario> pairs(List<Scenario> scenarios) {
    List<Scenario> singles = ImmutableList.copyOf(scenarios);
    long count = (long) singles.size() * (singles.size() - 1) / 2;
    checkArgument(
        count <= Integer.MAX_VALUE,
        "%s failures make %s pairs, and at most %s can be numbered; fail chosen groups in their"
            + " place",
        singles.size(),
        count,
        Integer.MAX_VALUE);
    return new AbstractList<>() {
      @Override
      public Scenario get(int index) {
        int later = (int) ((1 + Math.sqrt(1 + 8.0 * checkElementIndex(index, size()))) / 2);
        Scenario first = singles.get((int) (index - (long) later * (later - 1) / 2));
        Scenario second = singles.get(later);
        Scenario both =
            union(
                first.name() + " + " + second.name(),
                Stream.of(first.failedLinks(), second.failedLinks()));
        return new Scenario(
            both.name(),
            both.failedLinks(),
            ImmutableIntArray.copyOf(
                IntStream.concat(first.failedMembers().stream(), second.failedMembers().stream())
                    .sorted()));
      }

      @Override
      public int size() {
        return (int) count;
      }
    };
  }

  /** Returns up to {@code count} different scenarios, drawn uniformly, in their original order. */
  public static ImmutableList<Scenario> sample(List<Scenario> scenarios, int count, long seed) {
    checkArgument(count > 0, "the sample size must be positive, but is %s", count);
    // Floyd's algorithm, which never touches the scenarios that it does not draw.
    SplittableRandom random = new SplittableRandom(seed);
    Set<Integer> drawn = new TreeSet<>();
    for (int last = Math.max(0, scenarios.size() - count); last < scenarios.size(); last++) {
      if (!drawn.add(random.nextInt(last + 1))) {
        drawn.add(last);
      }
    }
    return drawn.stream().map(scenarios::get).collect(toImmutableList());
  }

  private static Scenario union(String name, Stream<ImmutableIntArray> parts) {
    return new Scenario(
        name,
        ImmutableIntArray.copyOf(
            parts.flatMapToInt(ImmutableIntArray::stream).sorted().distinct()));
  }

  private static ImmutableList<Scenario> uniquelyNamed(Stream<Scenario> scenarios) {
    Map<String, Integer> uses = new HashMap<>();
    return scenarios
        .map(
            scenario -> {
              int use = uses.merge(scenario.name(), 1, Integer::sum);
              return use == 1
                  ? scenario
                  : new Scenario(scenario.name() + " #" + use, scenario.failedLinks());
            })
        .collect(toImmutableList());
  }

  private static String label(Network network, int node) {
    return network.nodes().get(node).label();
  }
}
