package io.flowpack.io.internal.wording;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Circuit;
import io.flowpack.model.Link;
import io.flowpack.model.ModuleProof;
import io.flowpack.model.Network;
import io.flowpack.model.Protection;
import io.flowpack.model.Resource;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan in a planner's words. */
public final class PlanPhrases {
  private PlanPhrases() {}

  public static String answer(Plan plan) {
    if (!plan.claim().status().hasRouting()) {
      return plan.claim().status() == Status.INFEASIBLE
          ? "No plan exists: "
              + Labels.anyCapacity(plan.study().network(), "s")
              + " that cannot be upgraded are too small."
          : "The search stopped before it had a plan.";
    }
    String scenarios =
        plan.study().size() == 1
            ? "the demands fit"
            : "all " + Figures.count(plan.study().size(), "scenario") + " fit";
    String how =
        (plan.rerouting() == Rerouting.ECMP ? " under ECMP" : "")
            + (plan.study().protection().isPresent() ? " with their backup paths" : "")
            + (plan.outages().isEmpty()
                ? ""
                : ", but for the traffic that "
                    + Figures.count(plan.outages().size(), "failure")
                    + (plan.outages().size() == 1 ? " cuts" : " cut")
                    + " off");
    return plan.purchases().isEmpty()
        ? "Nothing need be bought: " + scenarios + how + "."
        : "With capacity added to "
            + Labels.count(
                plan.study().network(),
                Lists.transform(plan.purchases(), bought -> bought.links().get(0)),
                "circuit")
            + ", at a cost of "
            + Figures.money(plan.claim().value(), plan.study().network())
            + ", "
            + scenarios
            + how
            + ".";
  }

  /** Returns what is proved. Bounds are rounded down, so that they stay true. */
  public static String proof(Plan plan) {
    Plan.Claim claim = plan.claim();
    if (claim.status() == Status.INFEASIBLE) {
      return "Proved by lengths on "
          + Labels.links(
              plan.study().network(),
              plan.proof().stream().flatMap(entry -> entry.links().asList().stream()).toList(),
              4)
          + whenOf(plan)
          + ".";
    }
    if (claim.value() == 0) {
      return "No plan is cheaper.";
    }
    boolean ecmp = plan.rerouting() == Rerouting.ECMP;
    double wholeBound = plan.moduleProof().map(ModuleProof::bound).orElse(0.0);
    if (wholeBound > 0 && !ecmp) {
      return wholeProof(plan, Math.max(wholeBound, claim.bound()));
    }
    String label =
        claim.status() == Status.CERTIFIED && !ecmp
            ? "Certified"
            : claim.stoppedEarly() ? "Stopped early" : "Proved";
    if (claim.bound() == 0) {
      return claim.stoppedEarly()
          ? label + ": no least cost is proved."
          : "No least cost above 0 is proved.";
    }
    boolean whole = plan.circuits().stream().anyMatch(circuit -> !circuit.modules().isEmpty());
    boolean optimal = Figures.isLeast(claim.value(), claim.bound());
    String least = optimal ? "" : " than " + leastCost(plan, claim.bound(), claim.gap());
    if (ecmp) {
      return label
          + ": even with perfect rerouting"
          + (whole ? " and in fractions" : "")
          + ", no plan"
          + (plan.coverage().isPresent()
              ? " for the deduced demands"
              : plan.outages().isEmpty() ? "" : " for the same traffic")
          + " costs less"
          + least
          + ".";
    }
    return label
        + (optimal ? ": this is optimal; no plan" : ": no plan")
        + (whole ? ", even in fractions," : "")
        + " costs less"
        + least
        + (whole || optimal ? "" : SolutionPhrases.gapRemark(claim.gap()))
        + ".";
  }

  private static String leastCost(Plan plan, double bound, double gap) {
    return Figures.inCurrency(
        Figures.amount(bound, gap < 1e-3 ? 7 : 4, RoundingMode.FLOOR), plan.study().network());
  }

  private static String wholeProof(Plan plan, double bound) {
    double value = plan.claim().value();
    boolean inModules = plan.circuits().stream().anyMatch(circuit -> !circuit.modules().isEmpty());
    String units = sellsModules(plan) ? " in whole modules" : " that adds whole members to bundles";
    String sentence = ": no plan" + (inModules ? units : "") + " costs less";
    if (Figures.isLeast(value, bound)) {
      return "Proved" + sentence + ".";
    }
    double gap = Solution.gap(value, bound);
    return (plan.claim().status() == Status.CERTIFIED
            ? "Certified"
            : plan.claim().stoppedEarly() ? "Stopped early" : "Proved")
        + sentence
        + " than "
        + leastCost(plan, bound, gap)
        + SolutionPhrases.gapRemark(gap)
        + ".";
  }

  /** Says what is paid for building circuits, or that it was left out. */
  public static Optional<String> setupCosts(Plan plan) {
    Plan charged =
        Plan.stated(
            plan.study(),
            Catalog.asListed(),
            plan.rerouting(),
            plan.claim(),
            plan.circuits(),
            List.of());
    double[] costs =
        plan.purchases().stream()
            .mapToDouble(charged::setupCost)
            .filter(cost -> cost > 0)
            .toArray();
    if (costs.length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        (plan.catalog().chargesSetupCosts() ? "That includes " : "That leaves out ")
            + Figures.money(Arrays.stream(costs).sum(), plan.study().network())
            + " in setup costs, for "
            + Figures.count(costs.length, "new circuit")
            + ".");
  }

  private static String whenOf(Plan plan) {
    Study study = plan.study();
    return plan.proof().stream()
        .findFirst()
        .flatMap(
            entry ->
                Stream.concat(
                        study.failures().stream(),
                        study.hasMaintenance() ? Stream.of(Study.INTACT) : Stream.empty())
                    .filter(failure -> failure.failedLinks().equals(entry.failedLinks()))
                    .findFirst()
                    .map(
                        failure ->
                            ", in the scenario "
                                + Labels.scenario(study, new Contingency(entry.period(), failure))))
        .orElse("");
  }

  /** Says what more fits, if the plan is for the worst possible traffic. */
  public static Optional<String> coverage(Plan plan) {
    return plan.coverage()
        .map(
            all ->
                "It is proved to carry any traffic within "
                    + CounterPhrases.limits(all.counters(), plan.study())
                    + ", not only the deduced demands.");
  }

  /** Returns what more there is to say, beside the answer and its proof. */
  public static List<String> findings(Plan plan) {
    List<String> findings = new ArrayList<>();
    coverage(plan).ifPresent(findings::add);
    plan.uptime().ifPresent(uptime -> findings.addAll(AvailabilityPhrases.ofPlan(uptime)));
    findings.addAll(ProtectionPhrases.of(plan));
    ForwardingPhrases.raisedMinLinks(plan).ifPresent(findings::add);
    comparison(plan).ifPresent(findings::add);
    return findings;
  }

  /** Sets the cost beside what perfect rerouting needs, if the plan is for anything else. */
  public static Optional<String> comparison(Plan plan) {
    double value = plan.claim().value();
    Optional<Protection> protection = plan.study().protection();
    String rerouting =
        protection
            .map(
                kind ->
                    "With perfect rerouting after any one "
                        + ProtectionPhrases.risk(kind.against())
                        + " fails, in place of backup paths,")
            .orElse("With perfect rerouting,");
    return plan.withBestRerouting()
        .map(Plan::claim)
        .filter(best -> best.status().hasRouting())
        .flatMap(
            best ->
                Figures.isLeast(value, best.value())
                    ? protection.map(kind -> rerouting + " no cheaper plan was found.")
                    : Optional.of(
                        rerouting
                            + " a plan of "
                            + Figures.money(best.value(), plan.study().network())
                            + " would do, which saves "
                            + Figures.percent(1 - best.value() / value)
                            + "."));
  }

  /** Says what can be bought, and at what prices. */
  public static String prices(Plan plan) {
    Network network = plan.study().network();
    boolean isUniform = network.links().stream().allMatch(link -> link.upgradeCost() == 1);
    String modules =
        plan.catalog().modules().isEmpty()
            ? "the modules that the links list"
            : "modules of "
                + onSale(plan)
                + (isUniform ? "" : ", times each circuit's upgrade cost");
    String offer =
        !sellsModules(plan)
            ? "any amount, at "
                + (isUniform ? Figures.money(1, network) : "each circuit's upgrade cost")
                + " for "
                + (network.rateUnit().isPresent() ? Figures.rate(1, network) : "a unit")
            : plan.catalog().isWhole()
                ? modules
                : "any amount, at the lowest price among " + modules;
    boolean pricesResources =
        network.resources().stream()
            .anyMatch(each -> !each.kind().isPort() && Double.isFinite(each.upgradeCost()));
    String ofResources =
        !pricesResources
            ? ""
            : plan.catalog().modules().isEmpty() && sellsModules(plan)
                ? "; nothing for nodes and ports, which list no modules"
                : "; nodes and ports likewise, at their own upgrade costs";
    return offer
        + (!ForwardingPhrases.bundlesByLink(network).isEmpty() && plan.catalog().isWhole()
            ? "; bundles grow by whole members"
            : "")
        + ofResources
        + (network.currency().isEmpty() ? "; the prices name no currency" : "");
  }

  /** Says which scenarios a study has. */
  public static String scope(Study study) {
    Set<ImmutableIntArray> failures =
        study.failures().stream()
            .filter(Predicate.not(Set.copyOf(Scenarios.members(study.network()))::contains))
            .map(Scenario::failedLinks)
            .collect(Collectors.toSet());
    List<Circuit> circuits = study.network().circuits();
    long covered = circuits.stream().filter(circuit -> failures.contains(circuit.links())).count();
    long members =
        Scenarios.members(study.network()).stream()
            .filter(Set.copyOf(study.failures())::contains)
            .count();
    long others = study.failures().size() - covered - members;
    int withLinksDown =
        (int) study.periods().stream().filter(period -> !period.linksDown().isEmpty()).count();
    String failing =
        covered == 0
            ? others == 0
                ? study.protection().isPresent()
                    ? "with backup paths"
                    : members > 0 ? "" : "with no failures"
                : "and " + Figures.count(others, "failure")
            : "and "
                + (covered == circuits.size() ? "each" : Long.toString(covered))
                + " of "
                + Figures.count(circuits.size(), "circuit")
                + " failing"
                + (others > 0 ? ", and " + Figures.count(others, "more failure") : "");
    String ofBundles =
        members == 0
            ? ""
            : (failing.isEmpty() ? "" : ", ")
                + "and a member of "
                + (members > 1 ? "each of " : "")
                + Figures.count(members, "bundle")
                + " failing";
    return "intact, "
        + failing
        + ofBundles
        + (study.hasFastReroute() ? ", with fast reroute and after convergence" : "")
        + (study.periods().size() > 1
            ? ", in " + Figures.count(study.periods().size(), "period")
            : "")
        + (withLinksDown > 0 ? " (" + Figures.amount(withLinksDown) + " with links down)" : "")
        + (study.target(false) * study.target(true) == 1
            ? ""
            : "; links stay under "
                + Figures.percent(study.target(false))
                + (study.failures().isEmpty()
                    ? ""
                    : " intact and " + Figures.percent(study.target(true)) + " under failure"));
  }

  public static String circuit(Network network, Purchase purchase) {
    Optional<Resource> resource = network.resource(purchase.links().get(0));
    if (resource.isPresent()) {
      return purchase.links().length() > 1
          ? "port of "
              + resource.get().name()
              + " at "
              + Labels.label(network, resource.get().place())
          : Labels.link(network, purchase.links().get(0));
    }
    String segment = network.traits(purchase.links().get(0)).segment();
    if (!segment.isEmpty()) {
      return "segment " + segment;
    }
    Link link = network.links().get(purchase.links().get(0));
    String name = network.traits(purchase.links().get(0)).name();
    String tag = CircuitTags.of(network, purchase.links().get(0));
    return Labels.label(network, link.source())
        + (link.shared() || purchase.links().length() > 1 ? " ↔ " : " → ")
        + Labels.label(network, link.target())
        + (tag.contains(name) ? tag : tag + " (" + name + ")");
  }

  /** Says what is added to a circuit: an amount, or its modules with the largest first. */
  public static String added(Network network, Purchase purchase) {
    return purchase.modules().isEmpty()
        ? Figures.rate(purchase.added(), network.rateUnit(), RoundingMode.CEILING)
        : purchase.modules().entrySet().stream()
            .sorted(Comparator.comparingDouble(module -> -module.getKey().size()))
            .map(
                module ->
                    Figures.amount(module.getValue())
                        + " × "
                        + Figures.rate(module.getKey().size(), network))
            .collect(joining(" + "));
  }

  /** Lists the modules that were given, with their prices. */
  public static String onSale(Plan plan) {
    Network network = plan.study().network();
    return plan.catalog().modules().stream()
        .map(
            module ->
                Figures.rate(module.size(), network)
                    + " at "
                    + Figures.money(module.price(), network))
        .collect(joining(", "));
  }

  /**
   * Completes "needed when". A scenario that is not proved to force the purchase stands in
   * brackets.
   */
  public static String reason(Study study, Purchase purchase) {
    return purchase
        .reason()
        .map(scenario -> FailurePhrases.when(study, scenario))
        .map(name -> purchase.forced() ? name : "(" + name + ")")
        .orElse("");
  }

  public static String reasonKey(Plan plan) {
    return "Each scenario named would not fit without its purchase"
        + (plan.purchases().stream().allMatch(Purchase::forced)
            ? "."
            : plan.coverage().isPresent()
                ? ", except one in brackets, in which the limit on its load is highest."
                : ", except one in brackets, which is only known to make most use of it.");
  }

  private static boolean sellsModules(Plan plan) {
    Network network = plan.study().network();
    return !plan.catalog().modules().isEmpty()
        || IntStream.range(0, network.links().size())
            .anyMatch(e -> !network.traits(e).modules().isEmpty());
  }
}
