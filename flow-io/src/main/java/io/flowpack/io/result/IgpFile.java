package io.flowpack.io.result;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.answers.TuningAnswer;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.internal.stored.ResourceFields;
import io.flowpack.io.internal.stored.StudyFields;
import io.flowpack.io.internal.stored.Unchecked;
import io.flowpack.io.internal.stored.WaypointFields;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
          "bound_scenario.failed_members",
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
          "waypoint_bound.failed_links",
          "waypoint_bound.failed_members");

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
    FormatVersion.IGP
        .start()
        .and("before", claim.before())
        .and("congestion", claim.congestion())
        .and("bound", claim.bound())
        .and("bound_scenario", StudyFields.of(claim.boundScenario()))
        .and(WaypointFields.of(tuning))
        .and("keeps_weights", tuning.keepsWeights())
        .and("weights_changed", tuning.changedLinks().length())
        .and("demands_steered", tuning.steered().size())
        .and(provenance.withSeconds())
        .and("links", new TuningAnswer(tuning).links().json("link"))
        .and(ResourceFields.LIST, new TuningAnswer(tuning).resources().map(ResultTable::json))
        .and("demands", WaypointFields.ofDemands(tuning))
        .and(StudyFields.of(tuning.study()))
        .writeLines(out);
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
              && StudyFields.readNode(network, link.text("source"))
                  == network.links().get(e).source()
              && StudyFields.readNode(network, link.text("target"))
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
              link.numberOr("load_before", Double.NaN),
              link.number("load")));
      lengths.add(link.number("length"));
    }
    ResourceFields.checkSame(root, network);
    for (Fields resource : root.objectsIfAny(ResourceFields.LIST)) {
      links.add(
          new IgpTuning.LinkSetting(
              1, 1, resource.numberOr("load_before", Double.NaN), resource.number("load")));
      lengths.add(resource.number("length"));
    }
    List<IgpTuning.Steering> demands = WaypointFields.readDemands(root, study);
    Contingency proved =
        root.has("bound_scenario")
            ? StudyFields.readScenario(root.inner("bound_scenario"))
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
    return root.flag("keeps_weights") ? tuning.keepingWeights() : tuning;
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
    checked.addAll(ResourceFields.CHECKED);
    Collections.addAll(checked, "resources.load_before", "resources.load", "resources.length");
    boolean startsFromToday =
        IntStream.range(0, tuning.study().network().links().size())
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
