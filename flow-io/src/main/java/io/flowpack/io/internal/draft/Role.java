package io.flowpack.io.internal.draft;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Prices;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Rates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * What a column or an attribute can stand for: its name in {@code --column}, the tables that have
 * it, and the headings that it goes by, likeliest first. Readers ask {@link Roles}, which knows
 * what the user said.
 */
public enum Role {
  SOURCE(
      "source",
      Of.ANY,
      "source from src origin orig tail start fromnode sourcenode srcnode startnode originnode"
          + " initnode node1 nodea aend",
      "anode u o nodeobjectname ozone ingress sitea routera sidea a"),
  TARGET(
      "target",
      Of.ANY,
      "target to dst dest destination head end sink tonode targetnode dstnode destnode endnode"
          + " destinationnode termnode node2 nodeb bend zend",
      "bnode v d remotenodeobjectname dzone egress siteb sitez routerb sideb sidez b z"),
  UNIT("unit", Of.ANY, "unit units capacityunit demandunit trafficunit bandwidthunit", ""),
  STATUS(
      "status",
      Of.ANY,
      "status state linkstatus linkstate circuitstatus operstatus operstate operationalstatus"
          + " operationalstate adminstatus adminstate administrativestatus ifoperstatus"
          + " ifadminstatus lifecycle lifecyclestatus enabled active inservice",
      ""),

  CAPACITY(
      "capacity",
      Of.LINK,
      "capacity linkspeedraw cap bandwidth bw linkcapacity",
      "kbps mbps gbps tbps mbits gbits"),
  COUNT(
      "count",
      Of.LINK,
      "count members lagmembers bundlemembers membercount memberlinks linkcount numberoflinks"
          + " numberofmembers",
      ""),
  MEMBER_SIZE("member-size", Of.LINK, "membersize", ""),
  MIN_LINKS("min-links", Of.LINK, "minlinks minimumlinks minmembers minactivelinks", ""),
  AREA("area", Of.LINK, "area ospfarea areaid", ""),
  HOME_AREA("source-home-area", Of.LINK, "sourcehomearea", ""),
  LEVEL("isis-level", Of.LINK, "isislevel isislevels", ""),
  LEVEL_ONE_WEIGHT("level-1-weight", Of.LINK, "level1weight level1metric", ""),
  COST(
      "cost",
      Of.LINK,
      "cost routingcost freeflowtime weight metric igpweight igpmetric igpcost",
      "ospfcost ospfmetric isismetric"),
  IGP_WEIGHT(
      "weight", Of.LINK, "igpweight igpmetric igpcost ospfcost ospfmetric isismetric metric", ""),
  LATENCY("latency", Of.LINK, "latency delay", ""),
  REVERSE_CAPACITY("reverse-capacity", Of.LINK, "", ""),
  REVERSE_COST("reverse-cost", Of.LINK, "", ""),
  REVERSE_WEIGHT("reverse-weight", Of.LINK, "", ""),
  REVERSE_LATENCY("reverse-latency", Of.LINK, "", ""),
  UPGRADE_COST("upgrade-cost", Of.LINK, "upgradecost upgradeprice", ""),
  SETUP_COST("setup-cost", Of.LINK, "setupcost setupprice", ""),
  MODULES("modules", Of.LINK, "modules", ""),
  MODULE_SIZE("module-size", Of.LINK, "modulesize modulecapacity", ""),
  MODULE_PRICE("module-price", Of.LINK, "moduleprice modulecost", ""),
  MINIMUM("lower-bound", Of.LINK, "lowerbound lower minflow", ""),
  DIRECTION("direction", Of.LINK, "direction directed", "dir"),
  ONE_WAY("one-way", Of.LINK, "", ""),
  TWO_WAY("two-way", Of.LINK, "", ""),
  LINK_NAME("name", Of.LINK, "name linkname linkid link circuitid circuit", ""),

  CIRCUIT("circuit", Of.SIDE, "circuitid circuit circuits circuitname", ""),
  RISK_GROUP(
      "group",
      Of.SIDE,
      "srlg srlgs srg riskgroup riskgroups sharedriskgroup sharedriskgroups srlgid srlgids"
          + " sharedrisklinkgroup sharedrisklinkgroups",
      ""),
  AVAILABILITY("availability", Of.SIDE, "availability availabilitypct availabilitypercent", ""),
  UNAVAILABILITY(
      "unavailability", Of.SIDE, "unavailability unavailabilitypct unavailabilitypercent", ""),
  MTBF("mtbf", Of.SIDE, "mtbf meantimebetweenfailures", ""),
  MTTR("mttr", Of.SIDE, "mttr meantimetorepair", ""),
  MEMBER_UNAVAILABILITY("member-unavailability", Of.SIDE, "memberunavailability", ""),
  PATH("path", Of.SIDE, "path nodes route", ""),
  ORIGINS("origins", Of.SIDE, "", ""),
  DESTINATIONS("destinations", Of.SIDE, "", ""),

  DEMAND(
      "demand",
      Of.DEMAND,
      "demand volume traffic amount flow trips rate load value bandwidth bw",
      "bps kbps mbps gbps tbps mbits gbits"),
  PERIOD(
      "period",
      Of.DEMAND,
      "period time date timestamp datetime hour day week month quarter year interval",
      ""),
  PERIODS("periods", Of.DEMAND, "", ""),
  PROTECTION("protected", Of.DEMAND, "protected protection protect", ""),
  PRIORITY("priority", Of.DEMAND, "priority", ""),
  VIA("via", Of.DEMAND, "via waypoints waypoint", ""),
  FIXED_PATH("fixed-path", Of.DEMAND, "path fixedpath explicitpath", ""),
  MAX_HOPS("max-hops", Of.DEMAND, "maxhops hoplimit", ""),
  MAX_LATENCY("max-latency", Of.DEMAND, "maxlatency maxdelay latencylimit", ""),

  NODE("node", Of.NODE, "node id name nodeid label", ""),
  LABEL("label", Of.NODE, "label name", ""),
  X("x", Of.NODE, "longitude lon long lng x xcoord", ""),
  Y("y", Of.NODE, "latitude lat y ycoord", ""),
  TRANSIT("transit", Of.NODE, "transit", ""),

  SEGMENT("shared-segment", Of.LINK, "sharedsegment", ""),
  THROUGHPUT("throughput", Of.NODE, "throughput nodethroughput nodecapacity", ""),
  HANDLING_COST("handling-cost", Of.NODE, "handlingcost", ""),
  ENDPOINT("endpoint", Of.SIDE, "endpoint endpoints", ""),
  SHARE("share", Of.SIDE, "share", ""),
  CLASS("class", Of.DEMAND, "class trafficclass productclass", ""),
  CLASSES("classes", Of.LINK, "classes allowedclasses", ""),
  CLASS_TERMS("class-terms", Of.LINK, "classterms", ""),
  ROUTER(
      "router",
      Of.PORT,
      "router hostname device host routername devicename sysname",
      "node nodename routerid"),
  INTERFACE(
      "interface", Of.PORT, "interface ifname interfacename port intf iface", "ifdescr portname"),
  ADDRESS(
      "address",
      Of.PORT,
      "address ip ipaddress ipv4 ipv4address localaddress localip interfaceaddress",
      ""),
  NEIGHBOR("neighbor", Of.PORT, "neighbor neighbour peer remoterouter remotedevice remotehost", ""),
  SPEED("speed", Of.PORT, "speed portspeed linkspeed ifhighspeed", "ifspeed"),
  IN("in", Of.PORT, "", ""),
  OUT("out", Of.PORT, "", ""),
  SENT("sent", Of.PORT, "sent sends originated", ""),
  RECEIVED("received", Of.PORT, "received receives terminated", "");

  /** The kinds of table. A column of a side table may also have another role. */
  enum Of {
    ANY,
    LINK,
    DEMAND,
    NODE,
    /** Interfaces, counters and totals. */
    PORT,
    SIDE
  }

  public static final ImmutableList<Role> CHANCES =
      ImmutableList.of(AVAILABILITY, UNAVAILABILITY, MTBF, MTTR);

  /** Those that releases up to 1.1.0 did not read. */
  static final ImmutableSet<Role> RECENT =
      Sets.immutableEnumSet(
          STATUS,
          COUNT,
          THROUGHPUT,
          HANDLING_COST,
          ENDPOINT,
          CLASS,
          CLASSES,
          CLASS_TERMS,
          MEMBER_SIZE,
          MIN_LINKS,
          AREA,
          HOME_AREA,
          LEVEL,
          LEVEL_ONE_WEIGHT,
          MEMBER_UNAVAILABILITY,
          VIA,
          FIXED_PATH);

  private static final int UNMATCHED = -1;

  /** The rank of all names that count only where no usual one is present. */
  private static final int LAST_RESORT = 1000;

  private static final ImmutableList<String> ENDINGS_OF_NODES =
      ImmutableList.of("id", "name", "site", "city", "router", "zone", "taz", "pop", "node");

  private final String option;
  private final Of table;
  private final ImmutableList<String> keys;
  private final ImmutableList<String> lastResorts;

  Role(String option, Of table, String keys, String lastResorts) {
    this.option = option;
    this.table = table;
    this.keys = ImmutableList.copyOf(Splitter.on(' ').omitEmptyStrings().split(keys));
    this.lastResorts = ImmutableList.copyOf(Splitter.on(' ').omitEmptyStrings().split(lastResorts));
  }

  /** Finds the role that {@code --column} names, also by a usual heading. */
  static Role named(String name) {
    String key = Names.key(name);
    return Arrays.stream(values())
        .filter(role -> Names.key(role.option).equals(key))
        .findFirst()
        .or(
            () ->
                Arrays.stream(values())
                    .filter(role -> role.keys.contains(key))
                    .reduce((first, later) -> later)
                    .filter(role -> key.length() > 3))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "--column: the role "
                        + Place.quote(name)
                        + " is none of "
                        + Joiner.on(", ").join(values())));
  }

  /** Whether a column that the user gives to the other role is thereby not this one's. */
  boolean yieldsTo(Role other) {
    return other != this
        && other.table != Of.SIDE
        && (table == other.table || table == Of.ANY || other.table == Of.ANY);
  }

  /** Whether the files that are read later may be the ones with its column. */
  boolean mayBeInSideTable() {
    return table == Of.SIDE || table == Of.NODE || this == SOURCE || this == TARGET;
  }

  /**
   * Whether its cells are read only when a question asks, so that an export must keep them as they
   * are.
   */
  public boolean staysANote() {
    return this == RISK_GROUP || this == MEMBER_UNAVAILABILITY || CHANCES.contains(this);
  }

  /** Whether a network or a list of demands can have it. */
  public boolean isInMainTable() {
    return table != Of.PORT;
  }

  /** Returns the names that have this role, likeliest first. */
  List<String> matches(Collection<String> names) {
    List<String> usual = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (String name : names) {
      int rank = rank(name);
      if (rank != UNMATCHED) {
        (rank == LAST_RESORT ? others : usual).add(name);
      }
    }
    if (usual.size() > 1) {
      usual.sort(Comparator.comparingInt(this::rank));
    }
    return usual.isEmpty() ? others : usual;
  }

  public boolean isNamedBy(String name) {
    return rank(name) != UNMATCHED;
  }

  /** Whether the name is a usual one for this role, and so hardly a node's. */
  public boolean isUsual(String name) {
    return keys.contains(key(name));
  }

  /** Of several names, only the proper name of the role may win. */
  boolean prefers(String name, String other) {
    return rank(name) == 0 && rank(other) != 0;
  }

  private String key(String name) {
    return Names.key(
        Rates.withoutUnit(
            switch (this) {
              case LATENCY, MAX_LATENCY -> Durations.withoutUnit(name);
              case MTBF, MTTR -> Durations.withoutLongUnit(name);
              case UPGRADE_COST -> Prices.withoutUnit(name);
              default -> name;
            }));
  }

  private int rank(String name) {
    String key = key(name);
    int rank = keys.indexOf(key);
    return rank >= 0
        ? rank
        : lastResorts.contains(key) || namesAnEnd(key) ? LAST_RESORT : UNMATCHED;
  }

  /** As "From site" and "to_node_id" do. */
  private boolean namesAnEnd(String key) {
    if (this == SOURCE || this == TARGET) {
      for (String ending : ENDINGS_OF_NODES) {
        String stem = key.endsWith(ending) ? key.substring(0, key.length() - ending.length()) : "";
        if (keys.contains(stem) || lastResorts.contains(stem)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return option;
  }
}
