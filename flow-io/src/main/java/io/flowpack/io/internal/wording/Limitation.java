package io.flowpack.io.internal.wording;

import com.google.common.collect.Lists;
import io.flowpack.Options;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Bottleneck;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Relief;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/**
 * What limits a solution, as the terminal and the report both tell it.
 *
 * @param solution the solution whose links are shown, which may be sharper than the one asked about
 * @param links the links to list
 * @param remarks the sentences that go under them
 */
public record Limitation(Solution solution, List<Integer> links, List<String> remarks) {
  public static Limitation of(Solution solution, Options options) {
    return of(solution, Bottlenecks.of(solution).relief(options));
  }

  /** The same for a summary, which must not keep its reader waiting. */
  public static Limitation quickly(Solution solution, Options options) {
    return of(solution, Bottlenecks.of(solution).quickRelief(options));
  }

  private static Limitation of(Solution solution, Optional<Relief> relief) {
    Solution sharpest = relief.map(Relief::before).orElse(solution);
    Bottlenecks bottlenecks = Bottlenecks.of(sharpest);
    List<Integer> links =
        relief
            .map(found -> found.links().asList())
            .orElse(Lists.transform(bottlenecks.ranked(), Bottleneck::link));
    String these =
        links.stream().allMatch(e -> solution.problem().network().resource(e).isEmpty())
            ? "these links"
            : "these";
    List<String> remarks = new ArrayList<>();
    bottlenecks
        .cut()
        .filter(cut -> new HashSet<>(links).containsAll(cut.links().asList()))
        .ifPresent(
            cut ->
                remarks.add(
                    BottleneckPhrases.cut(
                        solution.problem().network(), cut, cut.links().length() == links.size())));
    remarks.add(
        relief
            .map(BottleneckPhrases::relief)
            .orElse(
                solution.status() == Status.INFEASIBLE
                    ? "Together, " + these + " are too small."
                    : "The bound rests on "
                        + these
                        + "; more capacity on only some of them may gain nothing."));
    return new Limitation(sharpest, links, remarks);
  }
}
