package io.flowpack.io;

/**
 * A part of the input that only some questions use. A doubt about it stops only those, and the
 * others list its column as left out.
 */
public enum Topic {
  /** The capacities of the links. */
  CAPACITY,
  /** What it costs to carry a unit. */
  COST,
  /** The IGP weights, and all else that decides how routers forward. */
  WEIGHT,
  /** The latencies of the links. */
  LATENCY,
  /** The price of a unit of added capacity. */
  PRICE,
  /** The modules that the links list as on sale. */
  MODULES,
  /** What it costs to build a circuit at all. */
  SETUP_COST,
  /** The shared-risk groups that the links name. */
  GROUPS,
  /** How often things are down. */
  CHANCES,
  /** Which demands must survive failures. */
  PROTECTION,
  /** Which demands are served first. */
  PRIORITY,
  /** The demands' own limits on hops and latency. */
  LIMITS
}
