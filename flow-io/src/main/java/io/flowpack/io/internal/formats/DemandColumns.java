package io.flowpack.io.internal.formats;

import com.google.common.base.Ascii;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.DemandTraits;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of a list that say more about each demand than its ends and its amount. */
final class DemandColumns {
  /** Only where a lower number is more urgent: in CoS 5 or AF41, a higher one is. */
  private static final Pattern NUMBERED_PRIORITY =
      Pattern.compile("(?i)(?:p|prio|priority|tier)[ _-]?(\\d{1,9})");

  private final Headings headings;
  private final DemandList demands;
  private final int protection;
  private final int trafficClass;
  private final int priority;
  private final int via;
  private final int path;
  private final int maxHops;
  private final int maxLatency;
  private final boolean statesPriorities;
  private final OptionalDouble unitOfHeading;
  private final double unitOfLinks;
  private final Map<String, DemandTraits> byClass = new HashMap<>();

  /** Takes the milliseconds that the links' bare latencies stand for. */
  DemandColumns(Headings headings, DemandList demands, double unitOfLinks) throws InputException {
    this.headings = headings;
    this.demands = demands;
    this.unitOfLinks = unitOfLinks;
    protection = find(Role.PROTECTION, "whether it must survive failures", Topic.PROTECTION);
    trafficClass = headings.use(Role.CLASS);
    priority = find(Role.PRIORITY, "priority", Topic.PRIORITY);
    via = find(Role.VIA, "waypoints", Topic.WEIGHT);
    path = find(Role.FIXED_PATH, "fixed path", Topic.WEIGHT);
    maxHops = find(Role.MAX_HOPS, "most hops", Topic.LIMITS);
    maxLatency = find(Role.MAX_LATENCY, "most latency", Topic.LIMITS);
    statesPriorities =
        priority >= 0
            && headings.body().rows().stream()
                .anyMatch(row -> !NameLists.meansNothing(row.get(priority)));
    unitOfHeading = Durations.ofHeading(headings.row().get(maxLatency));
  }

  private int find(Role role, String use, Topic topic) throws InputException {
    return headings.use(headings.columnIfAny(role), use, topic);
  }

  boolean isDecimal(int column) {
    return column == maxLatency;
  }

  /** An empty cell leaves the default, but a demand with no priority comes after those with one. */
  DemandTraits traits(Row row, NumberReader numbers) throws InputException {
    String name = row.get(trafficClass);
    DemandTraits traits =
        NameLists.meansNothing(name)
            ? DemandTraits.NONE
            : byClass.computeIfAbsent(name, DemandTraits.NONE::withTrafficClass);
    String protect = row.get(protection);
    if (!protect.isEmpty() && !Ascii.equalsIgnoreCase(protect, "nan")) {
      traits =
          traits.withProtection(
              Flags.isProtected(protect)
                  .orElseThrow(() -> unknown(row, protection, "protection", "neither yes nor no")));
    }
    if (statesPriorities) {
      traits = traits.withPriority(priority(row, numbers));
    }
    if (isLimit(row.get(maxHops))) {
      int hops = numbers.whole(row.get(maxHops), row.line(), "most hops", Integer.MAX_VALUE);
      if (hops == 0) {
        throw numbers
            .place()
            .error(row.line(), "no path has 0 hops; leave the cell empty for no limit");
      }
      traits = traits.withMaxHops(hops);
    }
    String limit = row.get(maxLatency);
    if (!isLimit(limit)) {
      return traits;
    }
    demands.hasBareLatency |=
        unitOfHeading.isEmpty() && Character.isDigit(limit.charAt(limit.length() - 1));
    return traits.withMaxLatency(
        numbers.latency(limit, row.line(), unitOfHeading.orElse(unitOfLinks)));
  }

  /**
   * Gives a row's tunnel to the demands from this index on. A fixed path comes before waypoints.
   */
  void addTunnel(Row row, int firstDemand) {
    int column = NameLists.meansNothing(row.get(path)) ? via : path;
    if (column >= 0 && !NameLists.meansNothing(row.get(column))) {
      DemandList.TunnelCell cell =
          new DemandList.TunnelCell(headings.names().get(column), row.get(column), column == path);
      IntStream.range(firstDemand, demands.size()).forEach(i -> demands.tunnels.put(i, cell));
    }
  }

  private static boolean isLimit(String cell) {
    return !NameLists.meansNothing(cell) && !cell.matches("(?i)inf.*|unlimited");
  }

  private int priority(Row row, NumberReader numbers) throws InputException {
    String text = row.get(priority);
    Matcher numbered = NUMBERED_PRIORITY.matcher(text);
    if (NameLists.meansNothing(text) || numbered.matches()) {
      return numbered.matches() ? Integer.parseInt(numbered.group(1)) : Integer.MAX_VALUE;
    }
    if (!Character.isLetter(text.charAt(0))) {
      return numbers.whole(text, row.line(), "priority", Integer.MAX_VALUE);
    }
    return switch (Names.key(text)) {
      case "critical", "highest", "platinum" -> 0;
      case "high", "gold" -> 1;
      case "medium", "normal", "silver" -> 2;
      case "low", "bronze" -> 3;
      case "lowest", "besteffort" -> 4;
      default ->
          throw unknown(
              row,
              priority,
              "priority",
              "no number, and none of critical, high, medium, low, platinum, gold, silver, bronze"
                  + " and best effort");
    };
  }

  private InputException unknown(Row row, int column, String what, String why) {
    return demands.place.error(
        row.line(),
        "the "
            + what
            + " "
            + Place.quote(row.get(column))
            + " is "
            + why
            + "; "
            + Roles.ignoring(headings.names().get(column))
            + " leaves the column out");
  }
}
