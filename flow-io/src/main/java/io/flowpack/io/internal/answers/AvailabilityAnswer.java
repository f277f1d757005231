package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.DOWNTIME;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.Measure.TEXT;

import io.flowpack.Options;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.AvailabilityPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Component;
import io.flowpack.model.Network;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Scenario;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;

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
    return new ResultTable<>("failures", OptionalDouble.empty(), found.causes())
        .column("name", "failure", TEXT, cause -> cause.failure().name())
        .data("failed_links", TEXT, cause -> cause.failure().failedLinks())
        .data("cuts_off", TEXT, Availability.Cause::cutsOff)
        .column("downtime", MINUTES, DOWNTIME, Availability.Cause::share)
        .shown("effect", TEXT, AvailabilityPhrases::effect)
        .inSummary("Failures that cost most", SHOWN)
        .onPage(
            "Failures",
            "The states that the proved downtime is put down to. Choose one to see what fails.",
            AvailabilityAnswer::mark);
  }

  private static Mark mark(Availability.Cause cause) {
    Scenario failure = cause.failure();
    return Mark.ofFailure(
        (failure.failedLinks().isEmpty()
                ? "The traffic on the intact network "
                : "The failure of " + failure.name() + " (dotted) ")
            + AvailabilityPhrases.effect(cause)
            + ".",
        failure.failedLinks());
  }

  public ResultTable<Integer> components() {
    List<Component> all = found.components();
    return ResultTable.ofIndices("components", OptionalDouble.empty(), all.size())
        .shown("component", TEXT, c -> all.get(c).label())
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
                Mark.ofFailure(
                    all.get(c).label()
                        + " (dotted) is down "
                        + Figures.percent(all.get(c).unavailability())
                        + " of the time.",
                    all.get(c).links()));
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
    return new Drawing(
        this,
        Drawing.routed(Drawing.withMostDemand(found.study()), List.of(), options),
        new JsonObject(),
        "The map shows the best routing with nothing failed"
            + (found.study().periods().size() > 1 ? ", in the period with most demand." : "."));
  }
}
