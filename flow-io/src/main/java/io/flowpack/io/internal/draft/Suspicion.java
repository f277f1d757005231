package io.flowpack.io.internal.draft;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import io.flowpack.io.Topic;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * A sign that a column which nothing reads would change the answer. It takes both a telling heading
 * and a telling cell, as most such columns are only notes.
 *
 * @param words what the heading must contain, as whole words in lower case
 * @param cell finds the cell that shows it
 * @param meaning what that cell may mean
 * @param reading gives the option that reads it so, or an empty text if there is none
 */
record Suspicion(
    Pattern words,
    Function<LeftOutColumn, Optional<LeftOutColumn.Cell>> cell,
    String meaning,
    UnaryOperator<String> reading,
    ImmutableSet<Topic> topics) {
  private static final String ANY = "";
  private static final String IN_SERVICE_FLAG =
      "^(is )?(built|lit|exists?|existing|in use|installed|operational|up|live|used?|included?"
          + "|available|aktiv)$";
  private static final String OUT_OF_SERVICE_FLAG =
      "^(is |admin )?(disabled|down|shutdown|planned|deleted|decommissioned|inactive|failed"
          + "|retired|excluded?|out of service)$";
  private static final String NUMBER_OF_MEMBERS =
      "^(count|links|circuits|ports|fib(re|er)s|wavelengths|channels|factor)$"
          + "|members?|lanes|qty|quantity|multiplier|multiplicity|parallel"
          + "|(lag|bundle) (size|count|links|ports)|(link|port|circuit) count"
          + "|(num|number|no)( of)? (links|circuits|ports)"
          + "|anzahl|bündel|fasern|antall?|aantal|cantidad|quantité";
  private static final String CAPACITY_BACK =
      "(reverse|return|back|backward|upstream|downstream) (capacity|bandwidth|speed)"
          + "|(capacity|bandwidth|speed) (reverse|return|back|backward)";
  private static final String BOTH_WAYS =
      "^(is )?(bidirectional|bidir|two ?way|both ways|symmetric|duplex)$";

  static final ImmutableList<Suspicion> OUT_OF_SERVICE =
      ImmutableList.of(
          of(ANY, LeftOutColumn::outOfService, "may mean that it is out of service")
              .readAs(Role.STATUS),
          of(IN_SERVICE_FLAG, LeftOutColumn::no, "may mean that it is out of service")
              .readAs(Role.STATUS),
          of(
              OUT_OF_SERVICE_FLAG,
              LeftOutColumn::yes,
              "may mean that it is out of service, so that its row should be deleted"),
          of(
              "^(zustand|statut|état|etat|estado|stato|tilstand)$",
              LeftOutColumn::other,
              "may be a status, of which only up, down, yes, no and the like are read"));

  static final Suspicion UNIT =
      of(ANY, LeftOutColumn::unit, "may be the unit of its row").readAs(Role.UNIT);

  static final Suspicion COUNT =
      of(NUMBER_OF_MEMBERS, LeftOutColumn::factor, "may multiply the capacity").readAs(Role.COUNT);

  static final Suspicion WAY_BACK =
      of(CAPACITY_BACK, LeftOutColumn::number, "may be the capacity of the way back")
          .readAs(Role.REVERSE_CAPACITY);

  static final ImmutableList<Suspicion> DIRECTION =
      ImmutableList.of(
          of(BOTH_WAYS, LeftOutColumn::yes, "may mean that the link runs both ways")
              .readBy(name -> Roles.choosing(Role.TWO_WAY, name) + " or --links"),
          of(
                  "^(is )?(one ?way|unidirectional)$",
                  LeftOutColumn::first,
                  "may say which links run both ways")
              .readBy(name -> Roles.choosing(Role.ONE_WAY, name) + " or --links"));

  static final ImmutableList<Suspicion> LIMIT_ON_LINK =
      ImmutableList.of(
          of(
              "^(lower bound|min flow|reserved( capacity| bandwidth)?|max(imum)? utili[sz]ation)$",
              LeftOutColumn::number,
              "limits the link's load in a way that this question cannot keep to"));

  static final Suspicion WEIGHT =
      of(
              "weight|metric|^(igp|ospf|isis|is is)$",
              LeftOutColumn::factor,
              "may be the IGP weight",
              Topic.WEIGHT)
          .readAs(Role.IGP_WEIGHT);

  static final Suspicion LATENCY =
      of("latency|delay|rtt", LeftOutColumn::number, "may be the latency", Topic.LATENCY)
          .readAs(Role.LATENCY);

  static final Suspicion PRICE =
      of(
              "^(unit )?(price|capex)( per .*)?$|upgrade|expansion",
              LeftOutColumn::factor,
              "may be the price of added capacity",
              Topic.PRICE)
          .readAs(Role.UPGRADE_COST);

  static final Suspicion MODULES =
      of(
              "^modules$",
              LeftOutColumn::factor,
              "may be the size of the modules on sale",
              Topic.MODULES)
          .readAs(Role.MODULES);

  static final Suspicion GROUP =
      of(
              "srlgs?|ducts?|conduits?|trench|shared risk|risk groups?",
              LeftOutColumn::shared,
              "may name links that fail together",
              Topic.GROUPS)
          .readBy(name -> "--circuits --groups-attr " + Roles.typed(name));

  static final Suspicion MORE_DEMAND =
      of(
              "demand|traffic|forecast|peak|[kmgt]?bps|reverse|return|upload|download",
              LeftOutColumn::number,
              "may be more traffic")
          .readBy(Suspicion::asMoreDemand);

  /** For a heading that names a time or a rate, and for any among the periods of a table. */
  static final Suspicion MORE_PERIODS =
      of(ANY, LeftOutColumn::number, "may be more traffic").readBy(Suspicion::asMoreDemand);

  static final Suspicion DEMAND_FACTOR =
      of(
          "^(count|qty|quantity|multiplier|factor|scale)$",
          LeftOutColumn::factor,
          "may multiply the demand, so that the product should be written instead");

  static final Suspicion MIRRORED =
      of(BOTH_WAYS, LeftOutColumn::yes, "may mean that the demand also runs back")
          .readBy(name -> "--mirror-demands, which holds for all rows,");

  static final Suspicion TUNNEL =
      of(
              "via|waypoints?|(explicit|fixed|primary|lsp|sr) path|segment list|ero",
              LeftOutColumn::first,
              "may tie the demand to a path",
              Topic.WEIGHT)
          .readBy(
              name ->
                  Roles.choosing(Role.VIA, name) + " or " + Roles.choosing(Role.FIXED_PATH, name));

  static final ImmutableList<Suspicion> OF_NODES =
      ImmutableList.of(
          of(
              "status|^state$",
              LeftOutColumn::outOfService,
              "may mean that the node is out of service, which only --edit remove,NODE can say"),
          of(
                  "^(node )?(capacity|throughput)$",
                  LeftOutColumn::number,
                  "may limit the node's traffic")
              .readBy(
                  name ->
                      "in a graph file or under --node-table, "
                          + Roles.choosing(Role.THROUGHPUT, name)),
          of(
              "^handling cost$",
              LeftOutColumn::number,
              "is a cost at the node, which is read only from a graph file or under --node-table",
              Topic.COST),
          of(
              "^transit$",
              LeftOutColumn::no,
              "forbids transit, which is read only from a graph file or under --node-table"));

  private static Suspicion of(
      String words,
      Function<LeftOutColumn, Optional<LeftOutColumn.Cell>> cell,
      String meaning,
      Topic... topics) {
    return new Suspicion(
        Pattern.compile(words.isEmpty() ? ANY : "(?<![^ ])(?:" + words + ")(?![^ ])"),
        cell,
        meaning,
        name -> "",
        ImmutableSet.copyOf(topics));
  }

  private Suspicion readAs(Role role) {
    return readBy(name -> Roles.choosing(role, name));
  }

  private Suspicion readBy(UnaryOperator<String> option) {
    return new Suspicion(words, cell, meaning, option, topics);
  }

  private static String asMoreDemand(String heading) {
    return Roles.choosing(Role.PERIODS, heading) + ", as one more period,";
  }

  /** Whether a heading is worth a look at its cells. */
  boolean fits(String heading) {
    return words.pattern().isEmpty()
        ? !LeftOutColumn.isHarmless(heading)
        : words.matcher(String.join(" ", LeftOutColumn.words(heading))).find();
  }
}
