package io.flowpack.io.internal.draft;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What a column or an attribute can stand for, and the names that it goes by, likeliest first. */
public enum Role {
  SOURCE(
      "source from src origin orig tail start fromnode sourcenode srcnode startnode originnode"
          + " initnode node1 nodea aend",
      "anode u o nodeobjectname ozone ingress sitea routera a"),
  TARGET(
      "target to dst dest destination head end sink tonode targetnode dstnode destnode endnode"
          + " destinationnode termnode node2 nodeb bend zend",
      "bnode v d remotenodeobjectname dzone egress siteb sitez routerb b z"),
  CAPACITY(
      "capacity linkspeedraw cap bandwidth bw linkcapacity", "kbps mbps gbps tbps mbits gbits"),
  COST(
      "cost routingcost freeflowtime weight metric igpweight igpmetric igpcost",
      "ospfcost ospfmetric isismetric"),
  IGP_WEIGHT("igpweight igpmetric igpcost ospfcost ospfmetric isismetric metric", ""),
  UPGRADE_COST("upgradecost upgradeprice", ""),
  LATENCY("latency delay", "latencyms delayms"),
  MODULES("modules", ""),
  MINIMUM("lowerbound lower minflow", ""),
  DIRECTION("direction directed", "dir"),
  UNIT("unit units capacityunit demandunit trafficunit bandwidthunit", ""),
  LINK_NAME("name linkname linkid link circuitid circuit", ""),
  RISK_GROUP("srlg srlgs srg riskgroup riskgroups sharedriskgroup", ""),
  DEMAND(
      "demand volume traffic amount flow trips rate load value bandwidth bw",
      "bps kbps mbps gbps tbps mbits gbits"),
  PERIOD("period time date timestamp datetime hour day week month quarter year interval", ""),
  PROTECTION("protected protection protect", ""),
  PRIORITY("priority", ""),
  MAX_HOPS("maxhops hoplimit", ""),
  MAX_LATENCY("maxlatency maxdelay latencylimit maxlatencyms maxdelayms", ""),
  NODE("node id name nodeid label", ""),
  LABEL("label name", ""),
  X("longitude lon long lng x xcoord", ""),
  Y("latitude lat y ycoord", ""),
  TRANSIT("transit", "");

  private static final int UNMATCHED = -1;

  /** The rank of all names that count only where no usual one is present. */
  private static final int LAST_RESORT = 1000;

  private static final ImmutableList<String> ENDINGS_OF_NODES =
      ImmutableList.of("id", "name", "site", "city", "router", "zone", "pop", "node");

  private final ImmutableList<String> keys;
  private final ImmutableList<String> lastResorts;

  Role(String keys, String lastResorts) {
    this.keys = ImmutableList.copyOf(Splitter.on(' ').split(keys));
    this.lastResorts = ImmutableList.copyOf(Splitter.on(' ').omitEmptyStrings().split(lastResorts));
  }

  /** Returns the names that have this role, likeliest first. */
  public List<String> matches(Collection<String> names) {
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

  public Optional<String> first(Collection<String> names) {
    return matches(names).stream().findFirst();
  }

  /** Whether the name is a usual one for this role, and so hardly a node's. */
  public boolean isUsual(String name) {
    return keys.contains(Names.key(Rates.withoutUnit(name)));
  }

  /** Returns the name that has this role. Of several, only the proper name of the role may win. */
  public Optional<String> only(Collection<String> names, Place place, int line, String remedy)
      throws InputException {
    List<String> matches = matches(names);
    if (matches.size() > 1 && (rank(matches.get(0)) > 0 || rank(matches.get(1)) == 0)) {
      throw place.error(
          line,
          "both "
              + Place.quote(matches.get(0))
              + " and "
              + Place.quote(matches.get(1))
              + " could be the "
              + keys.get(0)
              + "; "
              + remedy);
    }
    return matches.stream().findFirst();
  }

  private int rank(String name) {
    String key = Names.key(Rates.withoutUnit(name));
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
}
