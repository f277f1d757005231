package io.flowpack.io.internal.draft;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What a column or an attribute can stand for, and the names that it goes by, likeliest first. */
public enum Role {
  SOURCE(
      "source from src origin orig tail start fromnode sourcenode srcnode startnode originnode"
          + " initnode node1 nodea aend"),
  TARGET(
      "target to dst dest destination head end sink tonode targetnode dstnode destnode endnode"
          + " destinationnode termnode node2 nodeb bend zend"),
  CAPACITY("capacity linkspeedraw cap bandwidth bw linkcapacity"),
  COST("cost routingcost freeflowtime weight metric igpweight igpmetric igpcost"),
  UPGRADE_COST("upgradecost upgradeprice"),
  DIRECTION("direction directed"),
  RISK_GROUP("srlg srlgs srg riskgroup riskgroups sharedriskgroup"),
  DEMAND("demand volume traffic amount flow trips rate load value bandwidth bw"),
  NODE("node id name nodeid label"),
  LABEL("label name"),
  X("longitude lon long lng x xcoord"),
  Y("latitude lat y ycoord"),
  TRANSIT("transit");

  private final ImmutableList<String> keys;

  Role(String keys) {
    this.keys = ImmutableList.copyOf(Splitter.on(' ').split(keys));
  }

  /** Returns the names that have this role, likeliest first. */
  List<String> matches(Collection<String> names) {
    return names.stream()
        .filter(name -> rank(name) >= 0)
        .sorted(Comparator.comparingInt(this::rank))
        .toList();
  }

  public Optional<String> first(Collection<String> names) {
    return matches(names).stream().findFirst();
  }

  /** Returns the name that has this role. Of several, only the proper name of the role may win. */
  Optional<String> only(Collection<String> names, Place place, int line, String remedy)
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
    return keys.indexOf(Names.key(Rates.withoutUnit(name)));
  }
}
