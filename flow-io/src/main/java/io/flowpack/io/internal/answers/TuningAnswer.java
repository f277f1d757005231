package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.NUMBER;
import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.IgpPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Study;
import io.flowpack.planning.WaypointSchedule;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** New weights and waypoints, and the loads before and after. */
public record TuningAnswer(IgpTuning tuning) implements Answer.Mapped {
  private static final int FULLEST_SHOWN = 5;

  @Override
  public String claim() {
    return IgpPhrases.answer(tuning);
  }

  @Override
  public String proof() {
    return IgpPhrases.changes(tuning);
  }

  @Override
  public Map<String, String> premises() {
    return tuning.study().size() == 1
        ? Map.of()
        : Map.of("Scenarios", PlanPhrases.scope(tuning.study()));
  }

  @Override
  public List<ResultTable<?>> tables() {
    List<ResultTable<?>> tables = Lists.newArrayList(weights());
    tuning
        .schedule()
        .filter(schedule -> schedule.periods().size() > 1)
        .ifPresentOrElse(
            schedule -> Collections.addAll(tables, periods(schedule), moves(schedule)),
            () -> tables.add(waypoints()));
    Collections.addAll(tables, links(), ChangeTable.of(tuning));
    resources().ifPresent(tables::add);
    return tables;
  }

  public Optional<ResultTable<Integer>> resources() {
    return ResultTable.resources(network(), links(), "start_weight", "weight");
  }

  private Network network() {
    return tuning.study().network();
  }

  private double before(int link) {
    return network().capacities().get(link).utilization(tuning.links().get(link).loadBefore());
  }

  private double after(int link) {
    return network().capacities().get(link).utilization(tuning.links().get(link).load());
  }

  private ResultTable<?> weights() {
    List<IgpTuning.LinkSetting> links = tuning.links();
    return new ResultTable<>("weights", OptionalDouble.empty(), tuning.changedLinks().asList())
        .shown("link", TEXT, e -> Labels.link(network(), e))
        .shown("from", NUMBER, e -> links.get(e).startWeight())
        .shown("to", NUMBER, e -> links.get(e).weight())
        .shown("before", SHARE, this::before)
        .shown("after", SHARE, this::after)
        .inSummary("New weights", FEW)
        .onPage(
            "New weights",
            "",
            e ->
                Mark.ofLink(
                    "Set " + Labels.link(network(), e) + " to " + links.get(e).weight() + ".", e));
  }

  private ResultTable<?> waypoints() {
    Network network = network();
    return new ResultTable<>("waypoints", network.rateUnit(), tuning.steered())
        .shown("demand", TEXT, steering -> IgpPhrases.demand(network, steering))
        .shown("amount", RATE, steering -> steering.demand().amount())
        .shown("via", TEXT, steering -> IgpPhrases.via(network, steering.via()))
        .highestFirst(steering -> steering.demand().amount())
        .inSummary("Waypoints", FEW)
        .onPage(
            "Waypoints",
            "Each demand goes whole through these nodes, by ECMP between them.",
            steering -> Mark.ofCaption(instruction(steering, steering.via()) + "."));
  }

  private String instruction(IgpTuning.Steering steering, ImmutableIntArray via) {
    String demand = IgpPhrases.demand(network(), steering);
    return via.isEmpty()
        ? "Send " + demand + " direct"
        : "Steer " + demand + " via " + IgpPhrases.via(network(), via);
  }

  public ResultTable<Integer> periods(WaypointSchedule schedule) {
    List<Period> periods = tuning.study().periods();
    return ResultTable.ofIndices("schedule", OptionalDouble.empty(), periods.size())
        .column("name", "period", TEXT, p -> periods.get(p).name())
        .shown("links down", NUMBER, p -> periods.get(p).linksDown().length())
        .column("congestion", "peak", SHARE, p -> schedule.periods().get(p).congestion())
        .column("moves", "moves", NUMBER, p -> schedule.periods().get(p).moves())
        .inSummary("Periods", FEW)
        .onPage(
            "Periods",
            "The peak is that of the period's worst scenario.",
            p -> Mark.ofCaption("").in(new Contingency(p, Study.INTACT)));
  }

  private ResultTable<?> moves(WaypointSchedule schedule) {
    Network network = network();
    Function<WaypointSchedule.Change, Period> period =
        change -> tuning.study().periods().get(change.period());
    return new ResultTable<>("moves", OptionalDouble.empty(), schedule.changes())
        .shown("from", TEXT, change -> period.apply(change).name())
        .shown(
            "demand",
            TEXT,
            change -> IgpPhrases.demand(network, tuning.demands().get(change.demand())))
        .shown("was via", TEXT, change -> IgpPhrases.via(network, change.from()))
        .shown("via", TEXT, change -> IgpPhrases.via(network, change.to()))
        .inSummary("Waypoints, in the order of the changes", FEW)
        .onPage(
            "Waypoints",
            "Make each change when its period begins.",
            change ->
                Mark.ofCaption(
                        instruction(tuning.demands().get(change.demand()), change.to())
                            + " from "
                            + period.apply(change).name()
                            + " on.")
                    .in(new Contingency(change.period(), Study.INTACT)));
  }

  public ResultTable<Integer> links() {
    Network network = network();
    List<IgpTuning.LinkSetting> links = tuning.links();
    return ResultTable.ofCapacities(network)
        .data("capacity", RATE, e -> network.capacities().get(e).capacity())
        .data("start_weight", NUMBER, e -> links.get(e).startWeight())
        .data("weight", NUMBER, e -> links.get(e).weight())
        .data("load_before", RATE, e -> links.get(e).loadBefore())
        .data("load", RATE, e -> links.get(e).load())
        .data("length", NUMBER, tuning.claim().lengths()::get)
        .shown("before", SHARE, this::before)
        .shown("after", SHARE, this::after)
        .positiveFirst(this::after)
        .inSummary("Fullest " + Labels.anyCapacity(network, "s") + " afterwards", FULLEST_SHOWN);
  }

  @Override
  public Drawing draw(Options options) {

    return new Drawing("IGP tuning", "ECMP", this, network())
        .showing(
            List.of(
                highest("after", "After", IgpTuning.LinkSetting::load),
                highest("before", "Before", IgpTuning.LinkSetting::loadBefore)))
        .showing(periodViews(options))
        .marking(
            "Purple links get a new weight.",
            Maps.toMap(tuning.changedLinks().asList(), link -> 1.0))
        .converging(tuning.history());
  }

  private View highest(String when, String heading, ToDoubleFunction<IgpTuning.LinkSetting> load) {
    return new View(
        "ECMP "
            + when
            + " the changes"
            + (tuning.study().size() > 1 ? ", each link in its own worst scenario" : ""),
        heading,
        Optional.empty(),
        ImmutableIntArray.of(),
        Optional.of(ImmutableDoubleArray.copyOf(tuning.links().stream().mapToDouble(load))));
  }

  /** Returns the intact network in each period, unless that is the only scenario. */
  private List<View> periodViews(Options options) {
    Study study = tuning.study();
    IntFunction<ImmutableDoubleArray> loads = tuning.loadsByPeriod();
    return IntStream.range(0, study.size() > 1 ? study.periods().size() : 0)
        .mapToObj(
            period -> {
              Contingency intact = new Contingency(period, Study.INTACT);
              boolean isWanted =
                  period < ScenarioViews.roomFor(network()) && !options.deadline().hasPassed();
              return new View(
                  "ECMP after the changes, when " + FailurePhrases.when(study, intact),
                  "",
                  Optional.of(intact),
                  study.periods().get(period).linksDown(),
                  isWanted ? Optional.of(loads.apply(period)) : Optional.empty());
            })
        .toList();
  }
}
