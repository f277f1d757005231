package io.flowpack.io.internal.page;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.BottleneckPhrases;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.FairPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.Limitation;
import io.flowpack.io.internal.wording.ProtectionPhrases;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.internal.wording.UpgradePhrases;
import io.flowpack.model.FairLevel;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Stretch;
import io.flowpack.planning.UpgradePlan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The part of a page's data that is about one solution: its answer, bottlenecks and upgrades.
 *
 * @param limitation nothing for fair shares, which have levels in its place
 */
public record SolutionData(
    Solution solution,
    Optional<UpgradePlan> modules,
    Optional<Stretch> stretch,
    Optional<Ecmp> ecmp,
    Optional<Limitation> limitation)
    implements JsonOutput.Members {
  private static final int MOST_BOTTLENECKS = 200;

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    Problem problem = solution.problem();
    List<String> remarks = new ArrayList<>(List.of(SolutionPhrases.proof(solution)));
    remarks.addAll(ProtectionPhrases.of(solution));
    stretch.map(found -> SolutionPhrases.stretch(found, solution)).ifPresent(remarks::add);
    if (ecmp.isPresent()) {
      remarks.add(EcmpPhrases.ecmp(ecmp.get(), solution));
      NetworkData.writeByLink(json, "ecmpLoads", problem.network(), ecmp.get().loads()::get);
    }
    if (problem.objective().buysCapacity() && solution.status().hasRouting()) {
      modules.map(UpgradePhrases::modules).ifPresent(remarks::add);
      NetworkData.writeByLink(
          json,
          "added",
          problem.network(),
          modules.orElseGet(() -> UpgradePlan.of(solution)).added()::get);
    }
    json.writeStringField("answer", SolutionPhrases.answer(solution));
    json.writeStringField("remarks", String.join(" ", remarks));
    if (limitation.isEmpty()) {
      writeLevels(json);
    } else {
      writeBottlenecks(json, limitation.get());
    }
  }

  private void writeLevels(JsonGenerator json) throws IOException {
    PageTable table =
        new PageTable(
            "Levels",
            "The demands of a level are held to one share by the same links.",
            "%Share",
            "#Demands",
            "Such as",
            "Held back by");
    for (FairLevel level : solution.levels()) {
      String links = FairPhrases.links(solution.problem().network(), level);
      table.add(
          links
              + " hold "
              + Figures.count(level.demands().length(), "demand")
              + " to "
              + Figures.percent(level.bound())
              + ".",
          level.links(),
          ImmutableIntArray.of(),
          level.bound(),
          level.demands().length(),
          Labels.demand(solution.problem(), level.demands().get(0)),
          links);
    }
    PageTable.writeAll(json, table);
  }

  private void writeBottlenecks(JsonGenerator json, Limitation limitation) throws IOException {
    List<Integer> shown = limitation.links().stream().limit(MOST_BOTTLENECKS).toList();
    Map<Integer, ImmutableMap<Integer, Double>> crossing =
        Bottlenecks.of(limitation.solution()).crossingFlows(shown);
    json.writeStringField(
        "bottleneckNote",
        String.join(" ", limitation.remarks())
            + (shown.size() < limitation.links().size()
                ? " Only the first "
                    + shown.size()
                    + " of "
                    + limitation.links().size()
                    + " are listed."
                : ""));
    json.writeArrayFieldStart("bottlenecks");
    for (int link : shown) {
      json.writeStartObject();
      json.writeNumberField("link", link);

      json.writeStringField(
          "crossing",
          BottleneckPhrases.largestDemands(
              solution.problem(), requireNonNull(crossing.get(link)), 2));
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
