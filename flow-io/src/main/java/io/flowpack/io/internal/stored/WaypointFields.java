package io.flowpack.io.internal.stored;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.model.Network;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.WaypointSchedule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** How an IGP file holds waypoints, their schedule and their bound. */
public final class WaypointFields {
  private WaypointFields() {}

  /** Writes the fields that stand beside the demands. */
  public static void write(JsonGenerator json, IgpTuning tuning) throws IOException {
    if (tuning.waypointBound().isPresent()) {
      IgpTuning.WaypointBound bound = tuning.waypointBound().get();
      json.writeObjectFieldStart("waypoint_bound");
      JsonOutput.writeAmount(json, "value", bound.value());
      json.writeNumberField("waypoints", bound.waypoints());
      JsonOutput.writeIndices(json, "demands", bound.demands());
      if (bound.link().isPresent()) {
        json.writeNumberField("link", bound.link().getAsInt());
      }
      StudyFields.writeScenario(json, bound.scenario());
      json.writeEndObject();
    }
    if (tuning.schedule().isPresent()) {
      WaypointSchedule schedule = tuning.schedule().get();
      json.writeNumberField("max_moves", schedule.maxMoves());
      json.writeArrayFieldStart("schedule");
      for (int period = 0; period < schedule.periods().size(); period++) {
        json.writeStartObject();
        json.writeStringField("name", tuning.study().periods().get(period).name());
        JsonOutput.writeAmount(json, "congestion", schedule.periods().get(period).congestion());
        json.writeNumberField("moves", schedule.periods().get(period).moves());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  /** Writes the fields of one demand. */
  public static void writeVia(JsonGenerator json, IgpTuning tuning, int demand) throws IOException {
    Network network = tuning.study().network();
    json.writeFieldName("via");
    writeNodes(json, network, tuning.demands().get(demand).via());
    if (tuning.schedule().isPresent()) {
      json.writeArrayFieldStart("via_by_period");
      for (WaypointSchedule.InPeriod period : tuning.schedule().get().periods()) {
        writeNodes(json, network, period.via().get(demand));
      }
      json.writeEndArray();
    }
  }

  private static void writeNodes(JsonGenerator json, Network network, ImmutableIntArray nodes)
      throws IOException {
    json.writeStartArray();
    for (int node : nodes.toArray()) {
      json.writeString(network.nodes().get(node).id());
    }
    json.writeEndArray();
  }

  /** Returns the tuning with the file's schedule and its bound for waypoints, if it has them. */
  public static IgpTuning read(Fields root, IgpTuning plain) throws InputException {
    boolean scheduled =
        root.has("max_moves")
            || root.has("schedule")
            || root.objects("demands").stream().anyMatch(demand -> demand.has("via_by_period"));
    IgpTuning tuning =
        scheduled ? plain.withSchedule(readSchedule(root, plain.study().network())) : plain;
    if (!root.has("waypoint_bound")) {
      return tuning;
    }
    Fields bound = new Fields(root.place(), root.get("waypoint_bound"));
    return tuning.withWaypointBound(
        new IgpTuning.WaypointBound(
            bound.number("value"),
            bound.whole("waypoints"),
            StudyFields.readScenario(bound),
            bound.indices("demands"),
            bound.has("link") ? OptionalInt.of(bound.whole("link")) : OptionalInt.empty()));
  }

  private static WaypointSchedule readSchedule(Fields root, Network network) throws InputException {
    List<Fields> periods = root.objects("schedule");
    List<List<Tree>> byDemand = new ArrayList<>();
    for (Fields demand : root.objects("demands")) {
      List<Tree> own = demand.get("via_by_period").children;
      checkArgument(
          own.size() == periods.size(),
          "a demand does not have one list of waypoints for each period of the schedule");
      byDemand.add(own);
    }
    ImmutableList.Builder<WaypointSchedule.InPeriod> schedule = ImmutableList.builder();
    for (int p = 0; p < periods.size(); p++) {
      int period = p;
      schedule.add(
          new WaypointSchedule.InPeriod(
              periods.get(p).number("congestion"),
              periods.get(p).whole("moves"),
              byDemand.stream()
                  .map(own -> readVia(network, own.get(period)))
                  .collect(toImmutableList())));
    }
    return new WaypointSchedule(root.whole("max_moves"), schedule.build());
  }

  public static ImmutableIntArray readVia(Network network, Tree ids) {
    return ImmutableIntArray.copyOf(
        ids.children.stream().mapToInt(id -> node(network, id.rawText())));
  }

  public static int node(Network network, String id) {
    return network
        .indexOf(id)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the result is for another input, which has a node " + Place.quote(id)));
  }
}
