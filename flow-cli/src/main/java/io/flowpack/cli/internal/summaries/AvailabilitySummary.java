package io.flowpack.cli.internal.summaries;

import com.google.common.collect.Iterables;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.AvailabilityPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Network;
import io.flowpack.planning.Availability;
import java.math.RoundingMode;
import java.util.List;

/** An availability as a planner reads it at a glance. */
public final class AvailabilitySummary {
  private static final int MOST_ROWS = 5;
  private static final String MINUTES = ">minutes a year";

  private AvailabilitySummary() {}

  public static void print(Terminal terminal, Availability found, double seconds) {
    terminal.print("");
    terminal.print(AvailabilityPhrases.answer(found));
    terminal.print(
        AvailabilityPhrases.proof(found)
            + " That took "
            + Figures.amount(seconds, 2, RoundingMode.HALF_EVEN)
            + " s.");
    terminal.print(AvailabilityPhrases.assumptions(found));

    TextTable failures = new TextTable("failure", MINUTES, "effect");
    Iterables.limit(found.causes(), MOST_ROWS)
        .forEach(
            cause ->
                failures.add(
                    cause.failure().name(),
                    minutes(cause.share()),
                    AvailabilityPhrases.effect(cause)));
    failures.printUnder(
        terminal, "Failures that cost most", Math.min(MOST_ROWS, found.causes().size()));

    List<Integer> dearest = AvailabilityPhrases.dearestComponents(found);
    TextTable components = new TextTable("down", MINUTES);
    Iterables.limit(dearest, MOST_ROWS)
        .forEach(
            c ->
                components.add(
                    found.components().get(c).label(),
                    minutes(found.downtimeByComponent().get(c))));
    components.printUnder(
        terminal, "What has a part in most, alone or with others", dearest.size());

    Network network = found.study().network();
    TextTable demands = new TextTable("demand", MINUTES + ", at least");
    Iterables.limit(found.disconnections(), MOST_ROWS)
        .forEach(
            pair ->
                demands.add(
                    Labels.label(network, pair.source())
                        + " → "
                        + Labels.label(network, pair.target()),
                    minutes(pair.share())));
    demands.printUnder(terminal, "Demands that are cut off most", found.disconnections().size());
  }

  private static String minutes(double share) {
    return Figures.amount(AvailabilityPhrases.minutes(share), 3, RoundingMode.FLOOR);
  }
}
