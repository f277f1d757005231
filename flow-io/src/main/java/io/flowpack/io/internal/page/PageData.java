package io.flowpack.io.internal.page;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.io.Caveats;
import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.answers.Drawing;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.tables.PageTable;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.ParallelLinks;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Point;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The data that a page's scripts draw, as data.d.ts describes it. */
public final class PageData {
  private static final int MOST_DEMANDS = 3_000;

  /** Hops over all paths shown, which is most of a page's size. */
  private static final int MOST_HOPS = 500_000;

  private PageData() {}

  /**
   * Makes the solves that a page needs. Small networks get them even if a search has used all the
   * time.
   */
  public static Drawing draw(Answer.Mapped answer, Options options) {
    return answer.draw(options.withDeadline(options.deadline().withGrace()));
  }

  /** Returns all the data of an answer but the places of its nodes. */
  public static JsonObject of(Drawing drawing) {
    Answer answer = drawing.answer();
    List<String> remarks = Lists.newArrayList(answer.proof());
    remarks.addAll(answer.remarks());
    answer.premises().forEach((heading, text) -> remarks.add(heading + ": " + text + "."));
    remarks.add(drawing.mapNote());
    Solution solution = drawing.onMap();
    Network network = solution.problem().network();
    double scale = SolutionPhrases.toStatedDemands(solution);
    return JsonObject.of("answer", answer.claim())
        .and("remarks", String.join(" ", remarks).strip())
        .and(
            "tables",
            answer.tables().stream().flatMap(table -> PageTable.of(table).stream()).toList())
        .and(drawing.layers())
        .and(links(network))
        .and("loads", Drawing.byLink(network, e -> scale * solution.loads().get(e)))
        .and("demandCount", solution.problem().demands().size())
        .and("demands", largestDemands(solution, scale))
        .and(
            "history",
            Lists.transform(
                solution.history(),
                step ->
                    JsonObject.of("step", step.iteration())
                        .and("value", step.value())
                        .and("bound", step.bound())));
  }

  /** By column, which is a fraction of the size of an object for each link. */
  public static JsonObject links(Network network) {
    List<Link> links = network.links();
    return JsonObject.of("sources", Lists.transform(links, Link::source))
        .and("targets", Lists.transform(links, Link::target))
        .and("shared", Lists.transform(links, link -> link.shared() ? 1 : 0))
        .and("parallelTags", ParallelLinks.tags(network))
        .and("capacities", Drawing.byLink(network, e -> links.get(e).capacity()));
  }

  private static List<JsonObject> largestDemands(Solution solution, double scale) {
    List<Demand> demands = solution.problem().demands();
    List<Integer> largest =
        IntStream.range(0, demands.size())
            .boxed()
            .collect(
                Comparators.greatest(
                    MOST_DEMANDS, Comparator.comparingDouble(k -> demands.get(k).amount())));
    List<JsonObject> shown = new ArrayList<>();
    long hops = 0;
    for (int i = 0; i < largest.size() && hops < MOST_HOPS; i++) {
      Demand demand = demands.get(largest.get(i));
      List<PathFlow> paths = solution.paths(largest.get(i));
      List<ImmutableIntArray> backups = solution.backups(largest.get(i));
      List<JsonObject> drawn = new ArrayList<>();
      for (int p = 0; p < paths.size() && hops < MOST_HOPS; p++) {
        ImmutableIntArray backup = p < backups.size() ? backups.get(p) : ImmutableIntArray.of();
        hops += paths.get(p).links().length() + backup.length();
        drawn.add(
            path(scale * paths.get(p).flow(), paths.get(p).links())
                .andIf(!backup.isEmpty(), "backup", backup));
      }
      shown.add(
          JsonObject.of("source", demand.source())
              .and("target", demand.target())
              .and("amount", demand.amount())
              .and("routed", scale * paths.stream().mapToDouble(PathFlow::flow).sum())
              .and("pathCount", paths.size())
              .and("paths", drawn));
    }
    return shown;
  }

  public static JsonObject path(double flow, ImmutableIntArray links) {
    return JsonObject.of("flow", (float) flow).and("links", links);
  }

  /** Returns where the nodes are, and the land under them. */
  public static JsonObject places(Network network) {
    Layout layout = new Layout(network);
    List<List<Point>> land = layout.isInDegrees() ? Land.under(layout.positions()) : List.of();
    return JsonObject.of("placedNodes", layout.positions().size())
        .and(
            "nodes",
            IntStream.range(0, network.nodes().size())
                .mapToObj(
                    node ->
                        JsonObject.of("name", Labels.label(network, node))
                            .and("x", layout.x[node])
                            .and("y", layout.y[node]))
                .toList())
        .and("squeeze", layout.squeeze())
        .and(
            "land",
            Lists.transform(
                land,
                outline ->
                    outline.stream()
                        .flatMap(point -> Stream.of((float) point.x(), (float) point.y()))
                        .toList()));
  }

  public static JsonObject caveats(Caveats caveats) {
    return JsonObject.of("Unknown", caveats.unknown())
        .and("Assumed", caveats.assumed())
        .and("Left out", caveats.leftOut());
  }
}
