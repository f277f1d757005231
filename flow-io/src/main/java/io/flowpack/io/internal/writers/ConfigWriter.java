package io.flowpack.io.internal.writers;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.flowpack.io.RouterSyntax;
import io.flowpack.io.RoutingArea;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.planning.IgpTuning;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Writes new weights as commands for each router. Names that are not plain words stand only in
 * comments.
 */
public final class ConfigWriter {
  private static final Pattern WORD = Pattern.compile("\\w[\\w./:@+-]*");

  private final RoutingArea area;
  private final RouterSyntax syntax;
  private final String comment;

  public ConfigWriter(RoutingArea area, RouterSyntax syntax) {
    this.area = area;
    this.syntax = syntax;
    comment = syntax == RouterSyntax.JUNOS ? "# " : "! ";
  }

  /** Refuses a link whose weight could not be written. */
  public static String interfaceOf(Network network, int link) {
    String name =
        requireNonNull(network.traits(link).notes().getOrDefault(Role.INTERFACE.toString(), ""));
    if (!WORD.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "a configuration needs the interface of "
              + Labels.link(network, link)
              + (name.isEmpty()
                  ? "; --interfaces gives its name"
                  : ", and " + Place.quote(name) + " is no name that a router takes"));
    }
    return name;
  }

  public List<String> lines(IgpTuning tuning) {
    Network network = tuning.study().network();
    List<String> lines = new ArrayList<>();
    lines.add(
        comment
            + "New weights for "
            + PlainText.printable(area.toString())
            + ". Give each router its own part.");
    lines.add(comment + "To go back, give it the lines marked undo, without that mark.");
    if (!tuning.steered().isEmpty()) {
      lines.add(comment + "The waypoints are not here, and the new peak needs them too.");
    }
    ListMultimap<Integer, Integer> changed =
        Multimaps.index(
            IntStream.range(0, network.links().size())
                .filter(
                    e ->
                        !tuning.keepsWeights()
                            && tuning.links().get(e).weight() != network.weight(e))
                .iterator(),
            e -> network.links().get(e).source());
    for (int router : new TreeSet<>(changed.keySet())) {
      lines.add("");
      lines.add(comment + "Router " + PlainText.printable(Labels.label(network, router)));
      lines.addAll(commands(network, changed.get(router), e -> tuning.links().get(e).weight()));
      commands(network, changed.get(router), e -> (int) network.weight(e))
          .forEach(line -> lines.add(comment + "undo: " + line));
    }
    if (changed.isEmpty()) {
      lines.add(comment + "No weight changes.");
    }
    return lines;
  }

  private List<String> commands(Network network, List<Integer> links, IntUnaryOperator weight) {
    List<String> lines = new ArrayList<>();
    for (int link : links) {
      checkArgument(
          weight.applyAsInt(link) <= area.highestWeight(),
          "%s takes weights up to %s; set that as --max-weight",
          area,
          area.highestWeight());
      String name = interfaceOf(network, link);
      for (String part : partsOf(network.traits(link))) {
        lines.addAll(
            switch (syntax) {
              case FRR -> frr(name, part, weight.applyAsInt(link));
              case IOSXR -> iosXr(name, part, weight.applyAsInt(link));
              case JUNOS -> junos(name, part, weight.applyAsInt(link));
            });
      }
    }
    if (syntax != RouterSyntax.FRR) {
      lines.add("commit");
    }
    return lines;
  }

  /** Returns a link's area, or each of its levels. */
  private List<String> partsOf(LinkTraits link) {
    return link.area()
        .map(own -> Splitter.on('-').splitToList(own.name()))
        .orElse(List.of(area.area()));
  }

  private List<String> frr(String name, String part, int weight) {
    String level = part.isEmpty() ? "" : "level-" + word(part, "level") + " ";
    return List.of(
        "interface " + name,
        area.ospf() ? " ip ospf cost " + weight : " isis metric " + level + weight,
        "exit");
  }

  private List<String> iosXr(String name, String part, int weight) {
    String process = word(area.process(), "process");
    return area.ospf()
        ? List.of(
            "router ospf "
                + process
                + (area.vrf().isEmpty() ? "" : " vrf " + word(area.vrf(), "vrf"))
                + " area "
                + word(part, "area")
                + " interface "
                + name
                + " cost "
                + weight)
        : List.of(
            "router isis "
                + process
                + " interface "
                + name
                + " address-family ipv4 unicast metric "
                + weight
                + (part.isEmpty() ? "" : " level " + word(part, "level")));
  }

  private List<String> junos(String name, String part, int weight) {
    return List.of(
        "set "
            + (area.vrf().isEmpty()
                ? ""
                : "routing-instances " + word(area.vrf(), "instance") + " ")
            + "protocols "
            + (area.ospf()
                ? "ospf area " + word(part, "area") + " interface " + name
                : (area.namedByJunos()
                        ? "isis-instance " + word(area.process(), "instance")
                        : "isis")
                    + " interface "
                    + name
                    + " level "
                    + word(part, "level"))
            + " metric "
            + weight);
  }

  /** What the dump does not say stands in angle brackets, for the operator to fill in. */
  private static String word(String known, String what) {
    return WORD.matcher(known).matches() ? known : "<" + what + ">";
  }
}
