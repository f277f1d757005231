package io.flowpack.io.internal.draft;

import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;

import com.google.common.collect.Maps;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Shares;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The columns or attributes that say how often a link, a node or a group is down. Only a question
 * about availability reads their cells, so a bad one stops no other.
 */
public final class ChanceColumns {
  public static final String USE = "chance of failure, for availability";

  /** Figures that say the same are often rounded apart. */
  private static final double AGREEMENT = 1.1;

  private final Map<Role, String> headings = new EnumMap<>(Role.class);
  private final Roles roles;
  private final Place place;
  private final boolean tabular;

  /** What has been said, as each is said once. */
  private final Set<String> remarked = ConcurrentHashMap.newKeySet();

  private final Optional<DecimalMark> mark;

  /** The cells of one row, by heading. */
  public final class Cells {
    public final int line;
    private final UnaryOperator<String> byHeading;

    private Cells(int line, UnaryOperator<String> byHeading) {
      this.line = line;
      this.byHeading = byHeading;
    }

    public Place place() {
      return place;
    }

    public boolean statesAny() {
      return !filled().isEmpty();
    }

    /** Returns those that are not empty, by their headings. */
    Map<String, String> filled() {
      Map<String, String> cells = new LinkedHashMap<>();
      headings.forEach((role, heading) -> cells.put(heading, text(role)));
      return Maps.filterValues(cells, text -> !text.isEmpty());
    }

    /** Returns the share of time down, unless the cells are empty. */
    public OptionalDouble unavailability() throws InputException {
      List<Double> stated = new ArrayList<>();
      if (!text(Role.AVAILABILITY).isEmpty()) {
        stated.add(
            BigDecimal.ONE
                .subtract(
                    Shares.up(text(Role.AVAILABILITY))
                        .orElseThrow(
                            () ->
                                unfit(
                                    Role.AVAILABILITY,
                                    "is not a share of time above a half, such as 99.95% or"
                                        + " 0.9995")))
                .doubleValue());
      }
      if (!text(Role.UNAVAILABILITY).isEmpty()) {
        boolean percent = heading(Role.UNAVAILABILITY).matches("(?is).*(%|pct|percent).*");

        stated.add(
            Shares.down(text(Role.UNAVAILABILITY), percent)
                .orElseThrow(
                    () ->
                        unfit(
                            Role.UNAVAILABILITY,
                            "is not a share of time under a half, such as 0.05% or 0.0005"))
                .doubleValue());
      }
      if (!text(Role.MTBF).isEmpty() || !text(Role.MTTR).isEmpty()) {
        stated.add(ofRepairs());
      }
      DoubleSummaryStatistics range =
          stated.stream().mapToDouble(share -> share).summaryStatistics();
      if (range.getMax() > AGREEMENT * range.getMin()) {
        throw place.error(
            line,
            Roles.listed(names())
                + " disagree: by one it is down for "
                + range.getMin()
                + " of the time, and by another for "
                + range.getMax()
                + "; --ignore-column HEADING leaves one out");
      }
      return stated.stream().mapToDouble(share -> share).findFirst();
    }

    private double ofRepairs() throws InputException {
      if (text(Role.MTBF).isEmpty() || text(Role.MTTR).isEmpty()) {
        throw place.error(
            line, "mtbf and mttr give a chance only together, and one of them is missing");
      }
      if (hasUnit(Role.MTBF) != hasUnit(Role.MTTR)) {
        throw unfit(
            hasUnit(Role.MTBF) ? Role.MTTR : Role.MTBF,
            "has no unit, though the other time has; write one in the cell or the heading, as in 4"
                + " h or MTTR (h)");
      }
      double between = time(Role.MTBF);
      double repair = time(Role.MTTR);
      if (!(repair < between)) {
        throw unfit(Role.MTTR, "is not under the mtbf " + Place.quote(text(Role.MTBF)));
      }
      if (!hasUnit(Role.MTBF)
          && !roles.confirms(Role.MTBF, heading(Role.MTBF))
          && remarked.add(heading(Role.MTBF))) {
        place.doubt(
            line,
            Place.quote(heading(Role.MTBF))
                + " and "
                + Place.quote(heading(Role.MTTR))
                + " name no unit; write one in each heading, as in MTTR (h), or "
                + Roles.choosing(Role.MTBF, heading(Role.MTBF))
                + " takes both to have the same",
            Topic.CHANCES);
      }
      return repair / (between + repair);
    }

    private void warn(Role role, String assumed) {
      if (!roles.confirms(role, heading(role)) && remarked.add(assumed)) {
        place.warn(
            0,
            assumed + "; " + Roles.choosing(role, heading(role)) + " confirms it",
            Topic.CHANCES);
      }
    }

    private boolean hasUnit(Role role) {
      return Durations.hoursOfHeading(heading(role)).isPresent()
          || Arrays.stream(DecimalMark.values())
              .anyMatch(each -> !Double.isNaN(Durations.hours(text(role), each)));
    }

    private double time(Role role) throws InputException {
      double[] readings =
          mark.map(Stream::of)
              .orElseGet(() -> Stream.of(DecimalMark.POINT, DecimalMark.COMMA))
              .mapToDouble(each -> timeWith(each, role))
              .filter(time -> time >= 0 && Double.isFinite(time))
              .distinct()
              .toArray();
      if (readings.length == 0) {
        throw unfit(role, "is not a time such as 4 h, 90 d or 2 years");
      }
      if (readings.length > 1 && !text(role).matches(".*\\d[eE][+-]?\\d.*")) {
        if (tabular) {
          throw unfit(
              role,
              "may have decimals or thousands; say which with --decimal point or --decimal comma");
        }
        warn(
            role,
            "a point under "
                + Place.quote(heading(role))
                + " was read as marking decimals, and a comma as marking thousands");
      }
      return readings[0];
    }

    private double timeWith(DecimalMark with, Role role) {
      double bare = Numerals.parse(text(role), with);
      // Under minutes, 4:30 may be minutes and seconds.
      if (text(role).matches("\\d+:\\d+")
          && Durations.hoursOfHeading(heading(role)).orElse(1) < 1) {
        return Double.NaN;
      }
      return Double.isNaN(bare)
          ? Durations.hours(text(role), with)
          : bare * Durations.hoursOfHeading(heading(role)).orElse(1);
    }

    private String text(Role role) {
      String text = heading(role).isEmpty() ? "" : byHeading.apply(heading(role));
      return NameLists.meansNothing(text) ? "" : text;
    }

    private InputException unfit(Role role, String why) {
      return place.error(line, "the " + role + " " + Place.quote(text(role)) + " " + why);
    }
  }

  /** For the columns of a table. */
  public ChanceColumns(Collection<String> names, Settings options, Place place) {
    this(names, Roles.of(options), place, true, options.find(DECIMAL));
  }

  /** For the attributes of a graph, whose numbers mostly come from programs. */
  public ChanceColumns(Collection<String> names, Roles roles, Place place) {
    this(names, roles, place, false, Optional.empty());
  }

  private ChanceColumns(
      Collection<String> names,
      Roles roles,
      Place place,
      boolean tabular,
      Optional<DecimalMark> mark) {
    this.tabular = tabular;
    this.roles = roles;
    this.place = place;
    this.mark = mark;
    for (Role role : Role.CHANCES) {
      roles.first(role, names).ifPresent(name -> headings.put(role, name));
    }
  }

  private String heading(Role role) {
    return headings.getOrDefault(role, "");
  }

  public List<String> names() {
    return List.copyOf(headings.values());
  }

  public Cells in(int line, UnaryOperator<String> byHeading) {
    return new Cells(line, byHeading);
  }

  /**
   * Returns the headings, if all these rows can be read. Else they may be about something else,
   * such as what is in service.
   */
  public List<String> namesIfRead(Collection<Cells> rows) {
    try {
      for (Cells row : headings.isEmpty() ? List.<Cells>of() : rows) {
        row.unavailability();
      }
      return names();
    } catch (InputException unfit) {
      return List.of();
    }
  }
}
