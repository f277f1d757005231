package io.flowpack.io.internal.values;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import java.util.Optional;

/** Yes and no, as people and their programs write them. */
public final class Flags {
  private static final ImmutableSet<String> YES =
      ImmutableSet.of(
          "yes", "y", "true", "t", "1", "on", "x", "✓", "✔", "ja", "wahr", "oui", "vrai", "si",
          "sí");
  private static final ImmutableSet<String> NO =
      ImmutableSet.of(
          "no", "n", "false", "f", "0", "off", "nein", "nei", "nej", "falsch", "non", "faux");

  private static final ImmutableSet<String> IN_SERVICE =
      ImmutableSet.of(
          "up",
          "upup",
          "active",
          "enabled",
          "live",
          "inservice",
          "operational",
          "connected",
          "ok",
          "online",
          "inuse",
          "installed",
          "existing",
          "current",
          "production");
  private static final ImmutableSet<String> NOT_YET_IN_SERVICE =
      ImmutableSet.of(
          "planned", "provisioning", "ordered", "proposed", "future", "underconstruction");
  private static final ImmutableSet<String> OUT_OF_SERVICE =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "down downdown updown admindown administrativelydown lowerlayerdown inactive"
                      + " disabled shutdown offline failed outofservice notconnected notpresent"
                      + " deprovisioning decommissioned retired cancelled"));

  private Flags() {}

  /** Returns nothing for any other text, an empty one included. */
  public static Optional<Boolean> parse(String text) {
    String word = Names.loose(text).replaceFirst("^([01]),0+$", "$1");
    return YES.contains(word)
        ? Optional.of(true)
        : NO.contains(word) ? Optional.of(false) : Optional.empty();
  }

  /** The same, with the usual schemes of protection, such as 1+1. */
  public static Optional<Boolean> isProtected(String text) {
    return switch (CharMatcher.is(' ').removeFrom(Names.loose(text))) {
      case "protected", "1+1", "1:1" -> Optional.of(true);
      case "unprotected", "none", "1+0", "1:0" -> Optional.of(false);
      default -> parse(text);
    };
  }

  /** Reads a word for the state of a link, such as up or planned. */
  public static Optional<Boolean> isInService(String text) {
    String word = Names.key(text);
    return IN_SERVICE.contains(word)
        ? Optional.of(true)
        : OUT_OF_SERVICE.contains(word) || NOT_YET_IN_SERVICE.contains(word)
            ? Optional.of(false)
            : Optional.empty();
  }

  /** Whether a word for a state says that something is still to come. */
  public static boolean isPlanned(String text) {
    return NOT_YET_IN_SERVICE.contains(Names.key(text));
  }
}
