package io.flowpack.io.internal.page;

import com.google.common.collect.Comparators;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.answers.Drawing;
import io.flowpack.io.internal.answers.Premises;
import io.flowpack.io.internal.answers.View;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.tables.PageTable;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.CircuitTags;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.ForwardingPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Resource;
import io.flowpack.planning.Contingency;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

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
  public static JsonObject of(Drawing drawing, Premises premises, Places places) {
    Answer answer = drawing.answer;
    List<String> remarks = Lists.newArrayList(answer.proof());
    remarks.addAll(answer.remarks());
    remarks.removeAll(drawing.footnotes);
    List<View> views = drawing.views;
    ListMultimap<Optional<Contingency>, Integer> alike =
        Multimaps.index(ContiguousSet.closedOpen(0, views.size()), v -> views.get(v).scenario());
    Map<Contingency, Integer> firstViews = new HashMap<>();
    alike.forEach(
        (scenario, view) -> scenario.ifPresent(known -> firstViews.putIfAbsent(known, view)));
    return JsonObject.of("answer", premises.verdict(answer))
        .and("remarks", String.join(" ", remarks))
        .and("footnotes", drawing.footnotes)
        .and(question(drawing.title, drawing.routing, premises, drawing.premises))
        .and("nodes", places.indicesOf(drawing.network))
        .and(links(drawing.network))
        .and(
            "views",
            IntStream.range(0, views.size())
                .mapToObj(
                    v ->
                        view(views.get(v))
                            .and(
                                "beside",
                                alike.get(views.get(v).scenario()).stream()
                                    .filter(other -> other != v)
                                    .findAny()))
                .toList())
        .and(
            "tables",
            answer.tables().stream()
                .flatMap(table -> PageTable.of(table, firstViews).stream())
                .toList())
        .and(
            "paths",
            drawing.paths.map(
                paths -> largestDemands(paths).and("view", views.indexOf(paths.view()))))
        .and(
            "changes",
            drawing.changes.map(
                changes ->
                    JsonObject.of("note", changes.note()).and("sizes", changes.sizeByLink())))
        .and(
            "chart",
            drawing.chart.map(
                chart ->
                    JsonObject.of("title", chart.title())
                        .and("periods", chart.periods())
                        .and("lines", chart.lines())))
        .and(
            "history",
            Lists.transform(
                drawing.history,
                step ->
                    JsonObject.of("step", step.iteration())
                        .and("value", step.value())
                        .and("bound", step.bound())));
  }

  /** Returns what a page says of what was asked. */
  public static JsonObject question(
      String kind, String routing, Premises premises, Map<String, String> ofAnswer) {
    return JsonObject.of("kind", kind)
        .and("title", premises.title())
        .and("question", premises.inShort(routing))
        .and("premises", premises.inFull(ofAnswer));
  }

  /** By column, which is a fraction of the size of an object for each link. */
  public static JsonObject links(Network network) {
    return links(network, network, e -> e, node -> node);
  }

  /**
   * The same with the resources and the endpoints of another network, given how its links and its
   * nodes are numbered in the first.
   */
  public static JsonObject links(
      Network network, Network edited, IntUnaryOperator linkIndex, IntUnaryOperator nodeIndex) {
    List<Link> links = network.links();
    List<JsonObject> resources =
        IntStream.range(edited.links().size(), edited.capacities().size())
            .mapToObj(
                e -> {
                  Resource resource = edited.resource(e).orElseThrow();
                  boolean isOnLink = resource.kind().isOnLink();
                  return JsonObject.of("name", Labels.link(edited, e))
                      .and(
                          isOnLink ? "link" : "node",
                          (isOnLink ? linkIndex : nodeIndex).applyAsInt(resource.place()))
                      .andIf(resource.kind().isMember(), "endpoint", resource.name())
                      .and("capacity", resource.capacity());
                })
            .toList();
    return JsonObject.of("sources", Lists.transform(links, Link::source))
        .and("targets", Lists.transform(links, Link::target))
        .and("shared", Lists.transform(links, link -> link.shared() ? 1 : 0))
        .and("tags", CircuitTags.ofAll(network))
        .and("areas", ForwardingPhrases.areasByLink(network))
        .and("bundles", ForwardingPhrases.bundlesByLink(network))
        .and("resources", resources)
        .and("endpoints", edited.endpoints().asList())
        .and("capacities", Lists.transform(links, Link::capacity))
        .and(
            "unit",
            network.rateUnit().stream()
                .mapToObj(
                    bits ->
                        JsonObject.of("bits", bits)
                            .and("name", Rates.name(bits))
                            .and("isSpelled", Figures.spelledUnit(bits).isPresent()))
                .findAny());
  }

  /** Loads are in single precision, which is all that a page shows. */
  public static JsonObject view(View view) {
    return JsonObject.of("name", view.name())
        .and("heading", view.heading())
        .and("out", view.out())
        .and("capacities", view.capacities())
        .and(
            "loads",
            view.loads().map(loads -> Lists.transform(loads.asList(), Double::floatValue)));
  }

  private static JsonObject largestDemands(Drawing.Paths traced) {
    List<Demand> demands = traced.demands();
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
      List<PathFlow> paths = traced.routing().paths(largest.get(i));
      List<ImmutableIntArray> backups = traced.routing().backups(largest.get(i));
      List<JsonObject> drawn = new ArrayList<>();
      for (int p = 0; p < Math.min(paths.size(), traced.mostPaths()) && hops < MOST_HOPS; p++) {
        ImmutableIntArray backup = p < backups.size() ? backups.get(p) : ImmutableIntArray.of();
        hops += paths.get(p).links().length() + backup.length();
        drawn.add(
            path(paths.get(p).withFlow(traced.scale() * paths.get(p).flow()))
                .andIf(!backup.isEmpty(), "backup", backup));
      }
      shown.add(
          JsonObject.of("source", demand.source())
              .and("target", demand.target())
              .and("amount", demand.amount())
              .and(
                  "routed",
                  paths.size() > traced.mostPaths()
                      ? demand.amount()
                      : traced.scale() * paths.stream().mapToDouble(PathFlow::flow).sum())
              .and("paths", drawn)
              .and("hasMorePaths", paths.size() > drawn.size()));
    }
    return JsonObject.of("count", demands.size()).and("demands", shown);
  }

  public static JsonObject path(PathFlow path) {
    return JsonObject.of("flow", (float) path.flow())
        .and("links", path.links())
        .andIf(path.member() != PathFlow.NO_MEMBER, "member", path.member());
  }
}
