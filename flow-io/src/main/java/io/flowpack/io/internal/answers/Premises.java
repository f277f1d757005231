package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.options.ReadingOptions.ALLOWED_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_HOPS;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_STRETCH;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.MultimapBuilder;
import io.flowpack.io.Caveats;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.ResourcePhrases;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What was asked, as far as the input says: its traffic, its edits, and what took no part.
 *
 * @param title what the network is called
 * @param skipped how many demands were left out for having no path, in words; empty if none was
 */
public record Premises(
    String title, Optional<Input> input, Optional<Caveats> caveats, String skipped) {
  /** Returns an answer's claim, which must not speak of all demands if some were left out. */
  public String verdict(Answer answer) {
    String claim = answer.claim();
    return skipped.isEmpty()
        ? claim
        : "Left out for having no path: "
            + skipped
            + ". For the rest, "
            + Ascii.toLowerCase(claim.substring(0, 1))
            + claim.substring(1);
  }

  /** Returns what a heading says of the question, each in a few words. */
  public List<String> inShort(String routing) {
    List<String> parts = Lists.newArrayList(routing);
    input.ifPresent(
        read -> {
          Settings options = ReadingOptions.of(read.options());
          options.find(COMBINE).ifPresent(how -> parts.add("the " + how + " of all periods"));
          parts.add(
              read.periods().size() > 1
                  ? "all " + Figures.count(read.periods().size(), "period")
                  : read.periods().get(0).name());
          parts.add(read.deductions().isEmpty() ? "" : "deduced demands");
          parts.add(
              options.has(DEMAND_SCALE)
                  ? "traffic × " + Figures.amount(options.get(DEMAND_SCALE))
                  : "");
          parts.add(read.edits().isEmpty() ? "" : Figures.count(read.edits().size(), "edit"));
          parts.addAll(limits(options));
        });
    parts.add(skipped.isEmpty() ? "" : skipped + " left out");
    return parts.stream().filter(part -> !part.isEmpty()).toList();
  }

  private static List<String> limits(Settings options) {
    return Stream.of(
            options.find(MAX_HOPS).map(hops -> "at most " + Figures.count(hops, "hop")),
            options
                .find(MAX_LATENCY)
                .map(
                    latency ->
                        ("a latency of at most "
                                + Figures.amount(latency.value())
                                + " "
                                + latency.unit())
                            .strip()),
            options
                .find(MAX_STRETCH)
                .map(stretch -> "at most " + Figures.amount(stretch) + "× the least latency"),
            options
                .find(MAX_PATHS)
                .map(paths -> "at most " + Figures.count(paths, "path") + " for a demand"),
            options.find(ALLOWED_PATHS).map(file -> "the paths of " + file.getFileName()))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns all of it by heading, with what the answer itself rests on after the traffic. */
  public Map<String, Collection<String>> inFull(Map<String, String> ofAnswer) {
    ListMultimap<String, String> all = MultimapBuilder.linkedHashKeys().arrayListValues().build();
    input.ifPresent(read -> ofInput(title, read).forEach(all::put));
    ofAnswer.forEach(all::put);
    input.ifPresent(read -> all.putAll("Edits", read.edits()));
    caveats.ifPresent(
        known -> {
          all.putAll("Unknown", known.unknown());
          all.putAll("Assumed", known.assumed());
          all.putAll("Left out", known.leftOut().isEmpty() ? List.of("nothing") : known.leftOut());
        });
    return all.asMap();
  }

  /** Says what was read, and how it was understood. */
  static Map<String, String> ofInput(String title, Input input) {
    Network network = input.network();
    long closed = network.nodes().stream().filter(node -> !node.transit()).count();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Network",
        title
            + " ("
            + input.format()
            + "), "
            + Figures.count(network.nodes().size(), "node")
            + (closed == 0 ? "" : ", of which " + closed + " allow no transit"));
    facts.put("Links", linkModels(input) + (input.edits().isEmpty() ? "" : ", before the edits"));
    facts.put("Capacity", requireNonNull(input.sources().get("capacity")));
    facts.putAll(ResourcePhrases.facts(network, input.periods()));
    facts.put(
        "Demands",
        input.demands().isEmpty()
            ? "none"
            : Figures.amount(input.demands().size())
                + ", in total "
                + Figures.rate(SolutionPhrases.totalDemand(input.demands()), network)
                + (input.periods().size() > 1 ? " over all periods" : "")
                + ", from "
                + origin(input));
    if (input.periods().size() > 1) {
      List<Period> inTime = Times.inOrder(input.periods(), Period::name);
      facts.put(
          "Periods",
          Figures.amount(inTime.size())
              + ", from "
              + inTime.get(0).name()
              + " to "
              + inTime.get(inTime.size() - 1).name());
    }
    return facts;
  }

  private static String linkModels(Input input) {
    return input.linkModels().entrySet().stream()
        .map(
            model ->
                Figures.amount(model.getValue())
                    + switch (model.getKey()) {
                      case DIRECTED -> " directed (one-way)";
                      case SHARED -> " shared (two-way on one capacity)";
                      case DUPLEX -> " duplex (full capacity each way)";
                    })
        .collect(joining(", "));
  }

  static String origin(Input input) {
    String files = input.sources().get("demands");
    return files == null
        ? "the edits"
        : files + (input.edits().isEmpty() ? "" : ", after the edits");
  }
}
