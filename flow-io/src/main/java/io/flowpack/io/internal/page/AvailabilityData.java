package io.flowpack.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.AvailabilityPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Component;
import io.flowpack.model.Network;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Scenario;
import java.io.IOException;
import java.math.RoundingMode;

/** The part of a page's data that is about availability. */
public record AvailabilityData(Availability found) implements JsonOutput.Members {
  private static final String MINUTES = "#Minutes a year";
  private static final ImmutableIntArray NONE = ImmutableIntArray.of();

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    json.writeStringField("answer", AvailabilityPhrases.answer(found));
    json.writeStringField(
        "remarks",
        AvailabilityPhrases.proof(found)
            + " "
            + AvailabilityPhrases.assumptions(found)
            + " The map shows the best routing with nothing failed"
            + (found.study().periods().size() > 1 ? ", in the period with most demand." : "."));
    PageTable.writeAll(json, failures(), components(), disconnections());
  }

  private PageTable failures() {
    PageTable table =
        new PageTable(
            "Failures",
            "The states that the proved downtime is put down to. Choose one to see what fails.",
            "Failure",
            MINUTES,
            "Effect");
    for (Availability.Cause cause : found.causes()) {
      Scenario failure = cause.failure();
      table.add(
          (failure.failedLinks().isEmpty()
                  ? "The traffic on the intact network "
                  : "The failure of " + failure.name() + " (dotted) ")
              + AvailabilityPhrases.effect(cause)
              + ".",
          NONE,
          failure.failedLinks(),
          failure.name(),
          AvailabilityPhrases.minutes(cause.share()),
          AvailabilityPhrases.effect(cause));
    }
    return table;
  }

  private PageTable components() {
    PageTable table =
        new PageTable(
            "Components",
            "The downtime of the failures that each has a part in, so a failure of two counts for"
                + " both.",
            "Component",
            MINUTES,
            "%Down");
    for (int c : AvailabilityPhrases.dearestComponents(found)) {
      Component component = found.components().get(c);
      table.add(
          component.label()
              + " (dotted) is down "
              + Figures.percent(component.unavailability())
              + " of the time.",
          NONE,
          component.links(),
          component.label(),
          AvailabilityPhrases.minutes(found.downtimeByComponent().get(c)),
          component.unavailability());
    }
    return table;
  }

  private PageTable disconnections() {
    PageTable table =
        new PageTable(
            "Cut off", "How long each demand has no path, at least.", "From", "To", MINUTES);
    Network network = found.study().network();
    for (Availability.Disconnection pair : found.disconnections()) {
      String from = Labels.label(network, pair.source());
      String to = Labels.label(network, pair.target());
      double minutes = AvailabilityPhrases.minutes(pair.share());
      table.add(
          from
              + " has no path to "
              + to
              + " for at least "
              + Figures.amount(minutes, 2, RoundingMode.FLOOR)
              + " minutes a year.",
          NONE,
          NONE,
          from,
          to,
          minutes);
    }
    return table;
  }
}
