package io.flowpack.io.result;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.internal.stored.StudyFields;
import io.flowpack.io.internal.stored.Unchecked;
import io.flowpack.io.internal.stored.WaypointFields;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A tuning of weights and waypoints in the format flowpack-igp/1. When read, none of its figures is
 * trusted.
 */
public final class IgpFile {
  private static final ImmutableSet<String> CHECKED =
      ImmutableSet.of(
          "before",
          "congestion",
          "bound",
          "bound_scenario.period",
          "bound_scenario.failed_links",
          "keeps_weights",
          "weights_changed",
          "demands_steered",
          "links.source",
          "links.target",
          "links.capacity",
          "links.load_before",
          "links.load",
          "links.length",
          "demands.source",
          "demands.target",
          "demands.demand",
          "demands.via",
          "demands.via_by_period",
          "max_moves",
          "schedule.congestion",
          "schedule.moves",
          "waypoint_bound.value",
          "waypoint_bound.waypoints",
          "waypoint_bound.demands",
          "waypoint_bound.link",
          "waypoint_bound.period",
          "waypoint_bound.failed_links");

  private final Fields root;

  private IgpFile(Fields root) {
    this.root = root;
  }

  /** Replaces the file by a whole new one, or leaves it as it was. */
  public static void write(IgpTuning tuning, Provenance provenance, Path file) throws IOException {
    OutputFile.write(file, out -> write(tuning, provenance, out));
  }

  /** Writes UTF-8 to a stream, and leaves it open. */
  public static void write(IgpTuning tuning, Provenance provenance, OutputStream out)
      throws IOException {
    IgpTuning.Claim claim = tuning.claim();
    JsonOutput.writeObject(
        JsonOutput.linedGenerator(out),
        json -> {
          json.writeStringField("format", FormatVersion.IGP.toString());
          JsonOutput.writeAmount(json, "before", claim.before());
          JsonOutput.writeAmount(json, "congestion", claim.congestion());
          JsonOutput.writeAmount(json, "bound", claim.bound());
          json.writeObjectFieldStart("bound_scenario");
          StudyFields.writeScenario(json, claim.boundScenario());
          json.writeEndObject();
          WaypointFields.write(json, tuning);
          json.writeBooleanField("keeps_weights", tuning.keepsWeights());
          json.writeNumberField("weights_changed", tuning.changedLinks().length());
          json.writeNumberField("demands_steered", tuning.steered().size());
          StudyFields.writeSeconds(json, provenance.readSeconds(), provenance.solveSeconds());
          InputFields.write(json, provenance.input(), provenance.caveats());
          writeLinks(json, tuning);
          writeDemands(json, tuning);
          StudyFields.write(json, tuning.study());
        });
  }

  private static void writeLinks(JsonGenerator json, IgpTuning tuning) throws IOException {
    Network network = tuning.study().network();
    json.writeArrayFieldStart("links");
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      IgpTuning.LinkSetting setting = tuning.links().get(e);
      json.writeStartObject();
      writeEnds(json, network, link.source(), link.target());
      JsonOutput.writeAmount(json, "capacity", link.capacity());
      json.writeNumberField("start_weight", setting.startWeight());
      json.writeNumberField("weight", setting.weight());
      JsonOutput.writeAmount(json, "load_before", setting.loadBefore());
      JsonOutput.writeAmount(json, "load", setting.load());
      JsonOutput.writeAmount(json, "length", tuning.claim().lengths().get(e));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeDemands(JsonGenerator json, IgpTuning tuning) throws IOException {
    Network network = tuning.study().network();
    json.writeArrayFieldStart("demands");
    for (int k = 0; k < tuning.demands().size(); k++) {
      Demand demand = tuning.demands().get(k).demand();
      json.writeStartObject();
      writeEnds(json, network, demand.source(), demand.target());
      JsonOutput.writeAmount(json, "demand", demand.amount());
      WaypointFields.writeVia(json, tuning, k);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeEnds(JsonGenerator json, Network network, int source, int target)
      throws IOException {
    json.writeStringField("source", network.nodes().get(source).id());
    json.writeStringField("target", network.nodes().get(target).id());
  }

  /** Reads a file, which may be in gzip. A newer format version is refused by name. */
  public static IgpFile read(Path file) throws InputException {
    return new IgpFile(FormatVersion.IGP.open(file));
  }

  /** Returns the options that its input was read with. */
  public InputOptions inputOptions() throws InputException {
    return InputFields.read(root);
  }

  /**
   * Returns the file's content as a tuning of the study's network and periods, without checking its
   * figures. The failures are the file's.
   *
   * @throws IllegalArgumentException if it cannot be for this study
   */
  public IgpTuning toTuning(Study input) throws InputException {
    Study study = StudyFields.read(root, input, List.of());
    Network network = study.network();
    List<IgpTuning.LinkSetting> links = new ArrayList<>();
    ImmutableDoubleArray.Builder lengths = ImmutableDoubleArray.builder();
    for (Fields link : root.objects("links")) {
      int e = links.size();
      checkArgument(
          e < network.links().size()
              && WaypointFields.node(network, link.text("source"))
                  == network.links().get(e).source()
              && WaypointFields.node(network, link.text("target"))
                  == network.links().get(e).target(),
          "the result is for another input: link %s joins other nodes",
          e);
      double capacity = network.links().get(e).capacity();
      double stated = link.has("capacity") ? link.number("capacity", POSITIVE_INFINITY) : capacity;
      checkArgument(
          Fields.isClose(stated, capacity),
          "the result is for another input: link %s has another capacity",
          e);
      links.add(
          new IgpTuning.LinkSetting(
              link.whole(link.has("start_weight") ? "start_weight" : "weight"),
              link.whole("weight"),
              link.has("load_before") ? link.number("load_before") : Double.NaN,
              link.number("load")));
      lengths.add(link.number("length"));
    }
    List<IgpTuning.Steering> demands = new ArrayList<>();
    for (Fields demand : root.objects("demands")) {
      demands.add(
          new IgpTuning.Steering(
              new Demand(
                  WaypointFields.node(network, demand.text("source")),
                  WaypointFields.node(network, demand.text("target")),
                  demand.number("demand")),
              WaypointFields.readVia(network, demand.get("via"))));
    }
    Contingency proved =
        root.has("bound_scenario")
            ? StudyFields.readScenario(root, "bound_scenario")
            : study.get(0);
    IgpTuning tuning =
        WaypointFields.read(
            root,
            IgpTuning.stated(
                study,
                new IgpTuning.Claim(
                    root.number("before"),
                    root.number("congestion"),
                    root.number("bound"),
                    proved,
                    lengths.build()),
                links,
                demands));
    // Without start weights, a file does not say which weights it has changed.
    if (statesStartWeights()) {
      checkCount("weights_changed", tuning.changedLinks().length());
    }
    checkCount("demands_steered", tuning.steered().size());
    return root.object().textAt("keeps_weights").equals("true") ? tuning.keepingWeights() : tuning;
  }

  private boolean statesStartWeights() throws InputException {
    return root.objects("links").stream().allMatch(link -> link.has("start_weight"));
  }

  private void checkCount(String field, int count) throws InputException {
    int stated = root.has(field) ? root.whole(field) : count;
    checkArgument(stated == count, "%s is stated as %s but is %s", field, stated, count);
  }

  /**
   * Returns the fields that neither {@link #toTuning} nor {@link IgpTuning#verify} proves, given
   * the tuning that the first returned.
   */
  public ImmutableList<String> unchecked(IgpTuning tuning) throws InputException {
    Set<String> checked = new HashSet<>(Sets.union(CHECKED, StudyFields.CHECKED));
    boolean startsFromToday =
        IntStream.range(0, tuning.links().size())
            .allMatch(
                e -> tuning.links().get(e).startWeight() == tuning.study().network().weight(e));
    if (startsFromToday) {
      checked.add("links.start_weight");
    }
    if (startsFromToday || !tuning.keepsWeights()) {
      checked.add("links.weight");
    }
    if (!startsFromToday || !statesStartWeights()) {
      checked.remove("weights_changed");
    }
    return Unchecked.in(root.object(), checked);
  }
}
