package io.flowpack.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.IgpPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Network;
import io.flowpack.planning.IgpTuning;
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
    PageTable waypoints =
        new PageTable(
            "Waypoints",
            "Each demand goes whole through these nodes, by ECMP between them.",
            "Demand",
            "#Amount",
            "Via");
    for (IgpTuning.Steering steering : IgpPhrases.largestSteered(tuning)) {
      String demand = IgpPhrases.demand(network, steering);
      String via = IgpPhrases.via(network, steering);
      waypoints.add(
          "Steer " + demand + " via " + via + ".",
          ImmutableIntArray.of(),
          ImmutableIntArray.of(),
          demand,
          steering.demand().amount(),
          via);
    }
    PageTable.writeAll(json, weights, waypoints);
    if (!tuning.changedLinks().isEmpty()) {
      json.writeStringField("markedNote", "Purple links get a new weight.");
      JsonOutput.writeIndices(json, "marked", tuning.changedLinks());
    }
  }
}
