package io.flowpack.io.internal.routers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One entry of a database as it was printed: an IS-IS LSP fragment, or an OSPF LSA. */
final class Advertisement {
  enum Kind {
    ROUTER,
    SEGMENT,
    /** An OSPF opaque LSA, which tells more about a router and its links. */
    DETAILS,
    OTHER
  }

  final Scope scope;
  final int line;

  /**
   * Counts the headings above it, which tells a second dump from a second router of the same name.
   */
  final int listing;

  Kind kind = Kind.OTHER;

  /** An LSP's system as printed, which may be cut short; or an LSA's link state id. */
  String name = "";

  String pseudonode = "00";
  String fragment = "00";
  String systemId = "";
  String hostname = "";
  String routerId = "";
  long sequence;
  boolean expired;
  boolean overloaded;

  /**
   * Whether the router says that it is in another area too: OSPF's bit B, or IS-IS's attached bit.
   */
  boolean isBorder;

  /** Whether an OSPF router lists its id among its addresses in this area. */
  boolean isAtHome;

  int linesBelowHeading;

  /** For an OSPF router: the links that it says it has, less those that were found. */
  int linksMissing;

  final List<Adjacency> adjacencies = new ArrayList<>();

  Advertisement(Scope scope, int line, int listing) {
    this.scope = scope;
    this.line = line;
    this.listing = listing;
  }

  /**
   * Of two printings, the newer counts, or else the fuller. One that is only a heading says
   * nothing.
   */
  static Advertisement newer(Advertisement first, Advertisement second) {
    Comparator<Advertisement> order =
        Comparator.comparing((Advertisement each) -> each.linesBelowHeading > 0 || each.expired)
            .thenComparingLong(each -> each.sequence)
            .thenComparing(each -> each.expired)
            .thenComparingInt(each -> each.linesBelowHeading);
    return order.compare(first, second) >= 0 ? first : second;
  }
}
