package io.flowpack.cli;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Resource;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;

/** A plan as one linear or integer program over all scenarios and paths, solved by ojAlgo. */
final class WholeProgram {
  /** What one circuit sells. Where any amount can be bought, that is one module of size 1. */
  record Offer(ImmutableIntArray links, List<CapacityModule> modules, boolean isWhole) {}

  final List<Offer> offers;

  private final Network network;

  /** Takes the modules of --module-size, if any. */
  WholeProgram(Network network, List<CapacityModule> given, boolean fractional) {
    this.network = network;
    boolean listed =
        given.isEmpty()
            && IntStream.range(0, network.links().size())
                .anyMatch(e -> !network.traits(e).modules().isEmpty());
    boolean inModules = listed || !given.isEmpty();
    offers =
        Stream.concat(
                Scenarios.circuits(network).stream()
                    .map(circuit -> withPorts(circuit.failedLinks())),
                Stream.concat(
                    Enumeration.resources(network, each -> each.kind() == Resource.Kind.THROUGHPUT)
                        .stream()
                        .map(ImmutableIntArray::of),
                    // A member's two directions are bought together.
                    Enumeration.resources(network, each -> each.kind() == Resource.Kind.SENDING)
                        .stream()
                        .map(e -> ImmutableIntArray.of(e, e + 1))))
            .map(
                links ->
                    new Offer(
                        links,
                        onSale(
                            links, listed, inModules ? given : List.of(new CapacityModule(1, 1))),
                        inModules && !fractional))
            .map(offer -> fractional ? offer : inMembers(offer))
            .toList();
  }

  private Offer inMembers(Offer offer) {
    double size =
        offer.links().stream().mapToDouble(e -> Enumeration.member(network, e)).max().orElseThrow();
    if (size == 0 || offer.modules().isEmpty()) {
      return offer;
    }
    List<CapacityModule> alike =
        offer.modules().stream().filter(module -> module.size() == size).toList();
    double price =
        (alike.isEmpty() ? offer.modules() : alike)
            .stream()
                .mapToDouble(module -> module.price() * size / module.size())
                .min()
                .orElseThrow();
    return new Offer(offer.links(), List.of(new CapacityModule(size, price)), true);
  }

  private ImmutableIntArray withPorts(ImmutableIntArray links) {
    String segment = network.traits(links.get(0)).segment();
    return ImmutableIntArray.builder()
        .addAll(links)
        .addAll(
            Enumeration.resources(
                network, each -> each.kind().isPort() && each.name().equals(segment)))
        .build();
  }

  private List<CapacityModule> onSale(
      ImmutableIntArray links, boolean listed, List<CapacityModule> given) {
    double price =
        links.stream()
            .mapToDouble(e -> network.capacities().get(e).upgradeCost())
            .max()
            .orElseThrow();
    if (Double.isInfinite(price)) {
      return List.of();
    }
    if (!listed) {
      return given.stream()
          .map(module -> new CapacityModule(module.size(), module.price() * price))
          .toList();
    }
    List<CapacityModule> all =
        links.asList().stream()
            .flatMap(e -> network.traits(e).modules().stream())
            .distinct()
            .toList();
    return all.stream()
        .filter(
            module ->
                all.stream()
                    .noneMatch(
                        other -> other.size() == module.size() && other.price() > module.price()))
        .toList();
  }

  /** Whether a link has capacity, or can be given some. */
  boolean isUsable(int link) {
    return network.capacities().get(link).capacity() > 0 || isForSale(link);
  }

  boolean isForSale(int link) {
    return offers.stream()
        .anyMatch(offer -> offer.links().contains(link) && !offer.modules().isEmpty());
  }

  List<List<Integer>> allowedPaths(Demand demand, DemandTraits limits, IntPredicate usable) {
    return Enumeration.routes(network, demand, limits.trafficClass(), usable).stream()
        .filter(
            route ->
                route.links().size() <= limits.maxHops()
                    && Enumeration.sum(route.links(), network::latency) <= limits.maxLatency())
        .map(Enumeration.Route::uses)
        .toList();
  }

  /**
   * Returns the least cost of carrying the demands that keep a path on the links that count; NaN if
   * nothing suffices.
   */
  double optimum(Study study, boolean whole, boolean withSetupCosts, IntPredicate counts) {
    System.setProperty("shut.up.ojAlgo", "true");
    // Its presolve calls some programs with free capacity infeasible.
    ExpressionsBasedModel.clearPresolvers();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    // So do its cuts, where only some amounts are whole.
    model.options.integer(
        IntegerStrategy.DEFAULT
            .withParallelism(() -> 1)
            .withGMICutConfiguration(
                new IntegerStrategy.GMICutConfiguration().withFractionality(0.5)));
    List<List<Variable>> bought =
        offers.stream()
            .map(
                offer ->
                    offer.modules().stream()
                        .map(
                            module ->
                                model
                                    .addVariable()
                                    .lower(0)
                                    .weight(module.price())
                                    .integer(whole && offer.isWhole() && module.price() > 0))
                        .toList())
            .toList();
    Map<Integer, Variable> setups = withSetupCosts ? setups(model) : Map.of();
    for (int s = 0; s < study.size(); s++) {
      List<Expression> capacities = capacities(model, bought, study.get(s).failure());
      ImmutableIntArray failed = Enumeration.down(study, s);
      Period period = study.demands(study.get(s));
      for (int k = 0; k < period.demands().size(); k++) {
        Demand demand = period.demands().get(k);
        if (!allowedPaths(demand, period.traits(k), e -> counts.test(e) && !failed.contains(e))
            .isEmpty()) {
          Expression carried = model.addExpression().level(demand.amount());
          Map<Integer, Expression> onlyIfBuilt = new HashMap<>();
          setups.forEach(
              (e, built) ->
                  onlyIfBuilt.put(e, model.addExpression().upper(0).set(built, -demand.amount())));
          for (List<Integer> path :
              allowedPaths(demand, period.traits(k), e -> isUsable(e) && !failed.contains(e))) {
            Variable flow = model.addVariable().lower(0);
            carried.set(flow, 1);
            path.forEach(e -> capacities.get(e).add(flow, 1));
            path.stream()
                .filter(e -> onlyIfBuilt.containsKey(e) && network.resource(e).isEmpty())
                .forEach(e -> onlyIfBuilt.get(e).set(flow, 1));
          }
        }
      }
    }
    Optimisation.Result result = model.minimise();
    return result.getState().isFeasible() ? result.getValue() : Double.NaN;
  }

  /** Returns, by link, whether its circuit is built, where that has a price. */
  private Map<Integer, Variable> setups(ExpressionsBasedModel model) {
    Map<Integer, Variable> byLink = new TreeMap<>();
    for (Offer offer : offers) {
      double cost =
          offer.links().stream()
              .mapToDouble(e -> network.traits(e).setupCost())
              .max()
              .orElseThrow();
      if (cost > 0
          && offer.links().stream().allMatch(e -> network.capacities().get(e).capacity() == 0)) {
        Variable built = model.addVariable().binary().weight(cost);
        offer.links().forEach(e -> byLink.put(e, built));
      }
    }
    return byLink;
  }

  private List<Expression> capacities(
      ExpressionsBasedModel model, List<List<Variable>> bought, Scenario failure) {
    List<Expression> rows =
        IntStream.range(0, network.capacities().size())
            .mapToObj(
                e ->
                    model
                        .addExpression()
                        .upper(
                            Math.min(network.capacities().get(e).capacity(), 1000)
                                - Enumeration.lost(network, failure, e)))
            .toList();
    for (int c = 0; c < offers.size(); c++) {
      for (int e : offers.get(c).links().toArray()) {
        for (int m = 0; m < bought.get(c).size(); m++) {
          rows.get(e).set(bought.get(c).get(m), -offers.get(c).modules().get(m).size());
        }
      }
    }
    return rows;
  }
}
