package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.DOWNTIME;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.Measure.TEXT;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.AvailabilityPhrases;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Study;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The share of time in which all traffic fits, and where the rest goes. */
public record AvailabilityAnswer(Availability found) implements Answer.Mapped {
  private static final int SHOWN = 5;
  private static final String MINUTES = "minutes a year";

  @Override
  public String claim() {
    return AvailabilityPhrases.answer(found);
  }

  @Override
  public String proof() {
    return AvailabilityPhrases.proof(found);
  }

  @Override
  public List<String> remarks() {
    return List.of(AvailabilityPhrases.assumptions(found));
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(failures(), components(), cutOff());
  }

  public ResultTable<Availability.Cause> failures() {
    Network network = found.study().network();
    int period = ScenarioViews.busiest(found.study()).period();
    return new ResultTable<>("failures", OptionalDouble.empty(), found.causes())
        .data("name", TEXT, cause -> cause.failure().name())
        .shown("failure", TEXT, cause -> Labels.failure(network, cause.failure()))
        .data("failed_links", TEXT, cause -> cause.failure().failedLinks())
        .failedMembers(
            Lists.transform(found.causes(), Availability.Cause::failure),
            Availability.Cause::failure)
        .data("cuts_off", TEXT, Availability.Cause::cutsOff)
        .column("downtime", MINUTES, DOWNTIME, Availability.Cause::share)
        .shown("effect", TEXT, cause -> AvailabilityPhrases.effect(network, cause))
        .inSummary("Failures that cost most", SHOWN)
        .onPage(
            "Failures",
            "The states that the proved downtime is put down to.",
            cause ->
                Mark.ofCaption(
                        "That "
                            + AvailabilityPhrases.effect(network, cause)
                            + (found.study().periods().size() > 1 ? ", in some period." : "."))
                    .in(new Contingency(period, cause.failure())));
  }

  private static Scenario failureOf(Component component) {
    return component.kind() == FailureKind.MEMBERS
        ? new Scenario(component.label(), ImmutableIntArray.of(), component.links())
        : new Scenario(component.label(), component.links());
  }

  /** The members of a bundle are alike, and listed in a row, so they are told apart by number. */
  private String label(int index) {
    Component component = found.components().get(index);
    String label = Labels.failure(found.study().network(), failureOf(component));
    return component.kind() == FailureKind.MEMBERS
        ? label.replaceFirst(" ", " " + (index - found.components().indexOf(component) + 1) + " ")
        : label;
  }

  public ResultTable<Integer> components() {
    List<Component> all = found.components();
    int period = ScenarioViews.busiest(found.study()).period();
    return ResultTable.ofIndices("components", OptionalDouble.empty(), all.size())
        .shown("component", TEXT, this::label)
        .data("kind", TEXT, c -> all.get(c).kind())
        .data("name", TEXT, c -> all.get(c).name())
        .data("links", TEXT, c -> all.get(c).links())
        .column("unavailability", "down", SHARE, c -> all.get(c).unavailability())
        .column("downtime", MINUTES, DOWNTIME, found.downtimeByComponent()::get)
        .positiveFirst(found.downtimeByComponent()::get)
        .inSummary("What has a part in most, alone or with others", SHOWN)
        .onPage(
            "Components",
            "The downtime of the failures that each has a part in, so a failure of two counts for"
                + " both.",
            c ->
                Mark.ofCaption(
                        "It is down "
                            + Figures.percent(all.get(c).unavailability())
                            + " of the time.")
                    .in(new Contingency(period, failureOf(all.get(c)))));
  }

  public ResultTable<Availability.Disconnection> cutOff() {
    Network network = found.study().network();
    return new ResultTable<>("cut_off", OptionalDouble.empty(), found.disconnections())
        .ends(network, Availability.Disconnection::source, Availability.Disconnection::target)
        .shown("demand", TEXT, pair -> Labels.pair(network, pair.source(), pair.target()))
        .column("downtime", MINUTES + ", at least", DOWNTIME, Availability.Disconnection::share)
        .inSummary("Demands that are cut off most", SHOWN)
        .onPage(
            "Cut off",
            "How long each demand has no path, at least.",
            pair ->
                Mark.ofCaption(
                    Labels.label(network, pair.source())
                        + " has no path to "
                        + Labels.label(network, pair.target())
                        + " for at least "
                        + Figures.amount(Figures.minutesAYear(pair.share()), 2, RoundingMode.FLOOR)
                        + " minutes a year."));
  }

  @Override
  public Drawing draw(Options options) {
    Study study =
        Study.of(
            found.study().network(),
            Lists.transform(found.study().periods(), AvailabilityAnswer::allCounting));
    ScenarioViews solved = ScenarioViews.of(study, "", ScenarioViews.atUsualGap(options));
    List<View> views = solved.of(ScenarioViews.busiest(study), tables(), found.rerouting());
    return new Drawing("Availability", EcmpPhrases.title(found.rerouting()), this, study.network())
        .showing(views)
        .tracing(solved.paths(views.get(0), found.rerouting()));
  }

  /**
   * An availability counts every demand, so no failure may leave out those that need no protection.
   */
  private static Period allCounting(Period period) {
    return period.withTraits(
        IntStream.range(0, period.demands().size())
            .mapToObj(k -> period.traits(k).withProtection(true))
            .toList());
  }
}
