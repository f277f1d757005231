package io.flowpack.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.IgpPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.WaypointSchedule;
import java.io.IOException;
import java.util.List;

/** The part of a page's data that is about new weights and waypoints. */
public record IgpData(IgpTuning tuning) implements JsonOutput.Members {
  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    Network network = tuning.study().network();
    json.writeStringField("answer", IgpPhrases.answer(tuning));
    json.writeStringField(
        "remarks",
        IgpPhrases.changes(tuning)
            + (tuning.study().size() > 1
                ? " Loads are each link's highest in these scenarios: "
                    + PlanPhrases.scope(tuning.study())
                    + "."
                : ""));
    JsonOutput.writeTexts(json, "layerNames", List.of("after the changes", "before the changes"));
    NetworkData.writeByLink(json, "ecmpLoads", network, e -> tuning.links().get(e).loadBefore());
    PageTable weights =
        new PageTable(
            "New weights",
            "Choose a link to find it on the map.",
            "Link",
            "#From",
            "#To",
            "%Before",
            "%After");
    for (int e : tuning.changedLinks().toArray()) {
      IgpTuning.LinkSetting link = tuning.links().get(e);
      weights.add(
          "Set " + Labels.link(network, e) + " to " + link.weight() + ".",
          ImmutableIntArray.of(e),
          ImmutableIntArray.of(),
          Labels.link(network, e),
          link.startWeight(),
          link.weight(),
          network.links().get(e).utilization(link.loadBefore()),
          network.links().get(e).utilization(link.load()));
    }
    PageTable.writeAll(
        json, weights, tuning.schedule().map(this::changesInOrder).orElseGet(this::waypoints));

    if (!tuning.changedLinks().isEmpty()) {
      json.writeStringField("markedNote", "Purple links get a new weight.");
      JsonOutput.writeIndices(json, "marked", tuning.changedLinks());
    }
  }

  private PageTable waypoints() {
    Network network = tuning.study().network();
    PageTable waypoints =
        new PageTable(
            "Waypoints",
            "Each demand goes whole through these nodes, by ECMP between them.",
            "Demand",
            "#Amount",
            "Via");
    for (IgpTuning.Steering steering : IgpPhrases.largestSteered(tuning)) {
      String demand = IgpPhrases.demand(network, steering);
      String via = IgpPhrases.via(network, steering.via());
      waypoints.add(
          "Steer " + demand + " via " + via + ".",
          ImmutableIntArray.of(),
          ImmutableIntArray.of(),
          demand,
          steering.demand().amount(),
          via);
    }
    return waypoints;
  }

  private PageTable changesInOrder(WaypointSchedule schedule) {
    Network network = tuning.study().network();
    PageTable changes =
        new PageTable(
            "Waypoints",
            "Make each change when its period begins. Choose one to see the links that are down"
                + " then.",
            "Period",
            "Demand",
            "Was via",
            "Via");
    for (WaypointSchedule.Change change : schedule.changes()) {
      Period period = tuning.study().periods().get(change.period());
      String demand = IgpPhrases.demand(network, tuning.demands().get(change.demand()));
      String via = IgpPhrases.via(network, change.to());
      changes.add(
          (change.to().isEmpty() ? "Send " + demand + " direct" : "Steer " + demand + " via " + via)
              + (period.name().isEmpty() ? "" : " from " + period.name() + " on")
              + ".",
          ImmutableIntArray.of(),
          period.linksDown(),
          period.name(),
          demand,
          IgpPhrases.via(network, change.from()),
          via);
    }
    return changes;
  }
}
