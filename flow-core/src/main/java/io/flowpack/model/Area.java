package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.net.InetAddresses;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of the IGP that a link is in: an OSPF area, or one or both levels of IS-IS. Only ECMP
 * goes by it. Where some links have one, the others are in the backbone, which is area 0 or level
 * 2. Immutable.
 *
 * <p>In OSPF a node is at home in the lowest of its links' areas. An area of IS-IS is a set of
 * nodes that links of level 1 join.
 */
public final class Area implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long NONE = -1;

  /** Of IS-IS. */
  public static final Area LEVEL_1 = new Area("1", NONE, NONE, Double.NaN);

  /** Of IS-IS. */
  public static final Area LEVEL_2 = new Area("2", NONE, NONE, Double.NaN);

  /** Of IS-IS. */
  public static final Area BOTH_LEVELS = new Area("1-2", NONE, NONE, Double.NaN);

  private final String name;
  private final long number;
  private final long homeOfSource;
  private final double levelOneWeight;

  private Area(String name, long number, long homeOfSource, double levelOneWeight) {
    this.name = name;
    this.number = number;
    this.homeOfSource = homeOfSource;
    this.levelOneWeight = levelOneWeight;
  }

  /** Returns an OSPF area, given as a number such as 1, or with dots such as 0.0.0.1. */
  public static Area ospf(String name) {
    boolean dotted = name.matches("\\d+(\\.\\d+){3}") && InetAddresses.isInetAddress(name);
    checkArgument(
        dotted || (name.matches("\\d{1,10}") && Long.parseLong(name) >> 32 == 0),
        "an OSPF area is a number such as 1 or 0.0.0.1, but this is %s",
        name);
    return new Area(
        name,
        dotted
            ? Integer.toUnsignedLong(InetAddresses.coerceToInteger(InetAddresses.forString(name)))
            : Long.parseLong(name),
        NONE,
        Double.NaN);
  }

  /** Returns this OSPF area for a link whose source has its own address in that one. */
  public Area withHomeOfSource(Area home) {
    checkArgument(isOspf() && home.isOspf(), "only OSPF lets a router choose its home area");
    return new Area(name, number, home.number, levelOneWeight);
  }

  /** Returns both levels for a link whose own weight holds in level 2 alone. */
  public static Area bothLevels(double levelOneWeight) {
    checkArgument(
        levelOneWeight > 0 && Double.isFinite(levelOneWeight),
        "a weight in level 1 must be positive, but is %s",
        levelOneWeight);
    return new Area(BOTH_LEVELS.name, NONE, NONE, levelOneWeight);
  }

  /** Returns whether it is OSPF's, and not IS-IS's. */
  public boolean isOspf() {
    return number != NONE;
  }

  /** Returns the OSPF area as it was spelled; or the levels, as 1, 2 or 1-2. */
  public String name() {
    return name;
  }

  /** Returns the number of an OSPF area. */
  public long number() {
    checkState(isOspf(), "a level of IS-IS has no number");
    return number;
  }

  /** Returns whether it is or includes area 0 or level 2. */
  public boolean isInBackbone() {
    return isOspf() ? number == 0 : !name.equals(LEVEL_1.name);
  }

  /** Returns whether it is or includes level 1. */
  public boolean isInLevelOne() {
    return !isOspf() && !name.equals(LEVEL_2.name);
  }

  /** Returns the number of the area that was given to {@link #withHomeOfSource}. */
  public OptionalLong homeOfSource() {
    return homeOfSource == NONE ? OptionalLong.empty() : OptionalLong.of(homeOfSource);
  }

  /** See {@link #bothLevels}; none unless set. */
  public OptionalDouble levelOneWeight() {
    return Double.isNaN(levelOneWeight)
        ? OptionalDouble.empty()
        : OptionalDouble.of(levelOneWeight);
  }

  /** Returns whether links with these areas forward otherwise than one flat network. */
  static boolean divide(List<Optional<Area>> ofLinks) {
    if (ofLinks.stream().allMatch(Optional::isEmpty)) {
      return false;
    }
    List<Area> stated = ofLinks.stream().flatMap(Optional::stream).distinct().toList();
    checkArgument(
        stated.stream().map(Area::isOspf).distinct().count() <= 1,
        "a network has OSPF areas or IS-IS levels, but not both");
    boolean hasBackbone =
        ofLinks.contains(Optional.<Area>empty()) || stated.stream().anyMatch(Area::isInBackbone);
    return stated.stream().anyMatch(area -> area.isInLevelOne() && hasBackbone)
        || Stream.concat(
                    hasBackbone ? Stream.of(0L) : Stream.empty(),
                    stated.stream().flatMap(area -> Stream.of(area.number, area.homeOfSource)))
                .filter(each -> each != NONE)
                .distinct()
                .count()
            > 1;
  }

  private List<Object> parts() {
    return List.of(isOspf() ? number : name, homeOfSource, levelOneWeight);
  }

  /** The spelling of an area does not count. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Area that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  /** Returns what an operator calls it, such as "area 0" or "level 2". */
  @Override
  public String toString() {
    return isOspf()
        ? "area " + name
        : isInBackbone() && isInLevelOne() ? "levels 1 and 2" : "level " + name;
  }
}
