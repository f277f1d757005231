package io.flowpack.io.internal.wording;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Resource;
import io.flowpack.planning.ClassTraffic;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What an input says of nodes, endpoints, ports and classes, in a planner's words. */
public final class ResourcePhrases {
  private static final int MOST_NAMED = 4;

  private ResourcePhrases() {}

  /** Returns a line for each of those that it has, by heading. */
  public static Map<String, String> facts(Network network, List<Period> periods) {
    Map<String, String> facts = new LinkedHashMap<>();
    List<Resource> nodes = ofKind(network, kind -> kind == Resource.Kind.THROUGHPUT);
    facts.put(
        "Nodes",
        joined(
            counted(
                nodes.stream().filter(node -> Double.isFinite(node.capacity())).count(),
                "with a limited throughput"),
            counted(
                nodes.stream().filter(node -> node.cost().orElse(0) > 0).count(),
                "with a handling cost")));
    facts.put(
        "Endpoints",
        Labels.some(
            network.endpoints().stream().map(name -> endpoint(network, name)).toList(),
            MOST_NAMED));
    List<String> segments =
        ofKind(network, Resource.Kind::isPort).stream().map(Resource::name).distinct().toList();
    facts.put(
        "Segments",
        segments.isEmpty()
            ? ""
            : Labels.some(segments, MOST_NAMED) + "; each router's port is one capacity");
    facts.putAll(ForwardingPhrases.facts(network, periods));
    facts.put(
        "Classes",
        joined(
            Labels.some(
                ClassTraffic.classes(periods).stream().map(Labels::trafficClass).toList(),
                MOST_NAMED),
            counted(
                IntStream.range(0, network.links().size())
                    .filter(e -> !network.traits(e).classes().isEmpty())
                    .count(),
                "link",
                "for some classes only"),
            counted(
                ofKind(network, kind -> kind == Resource.Kind.CLASS).stream()
                    .map(Resource::place)
                    .distinct()
                    .count(),
                "link",
                "with own terms for a class")));
    return Maps.filterValues(facts, text -> !text.isEmpty());
  }

  private static String endpoint(Network network, String name) {
    List<Resource> members =
        ofKind(network, Resource.Kind::isMember).stream()
            .filter(member -> member.name().equals(name))
            .toList();
    return name
        + " ("
        + Figures.count(members.stream().map(Resource::place).distinct().count(), "member")
        + (members.stream().anyMatch(member -> member.share().isPresent()) ? ", in shares)" : ")");
  }

  private static List<Resource> ofKind(Network network, Predicate<Resource.Kind> test) {
    return network.resources().stream().filter(each -> test.test(each.kind())).toList();
  }

  private static String counted(long count, String what) {
    return count == 0 ? "" : Figures.amount((double) count) + " " + what;
  }

  private static String counted(long count, String noun, String what) {
    return count == 0 ? "" : Figures.count(count, noun) + " " + what;
  }

  private static String joined(String... parts) {
    return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(joining("; "));
  }
}
