package io.flowpack.io.internal.draft;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.COLUMN;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.IGNORE_COLUMN;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides which column has which role: as the user says, and else by its heading. */
public final class Roles {
  private static final int MOST_LISTED = 30;

  /** One column often serves as all of these. */
  private static final ImmutableSet<Role> LENGTHS =
      Sets.immutableEnumSet(Role.COST, Role.IGP_WEIGHT, Role.LATENCY);

  private final ListMultimap<Role, String> chosen = LinkedListMultimap.create();
  private final List<String> ignored;
  public final Settings options;

  private Roles(Settings options) {
    this.options = options;
    ignored = options.all(IGNORE_COLUMN);
    for (String choice : options.all(COLUMN)) {
      int equals = choice.indexOf('=');
      checkArgument(
          equals > 0 && equals < choice.length() - 1,
          "--column takes ROLE=HEADING, but got %s",
          Place.quote(choice));
      chosen.put(Role.named(choice.substring(0, equals)), Names.trim(choice.substring(equals + 1)));
    }
  }

  public static Roles of(Settings options) {
    return new Roles(options);
  }

  /**
   * Returns the names that the user means: exactly, or else ignoring case, punctuation and unit.
   */
  static List<String> meant(String wanted, Collection<String> names) {
    String key = Names.key(wanted);
    return names.contains(wanted)
        ? List.of(wanted)
        : names.stream()
            .filter(
                name ->
                    !key.isEmpty()
                        && (Names.key(name).equals(key)
                            || Names.key(Rates.withoutUnit(name)).equals(key)))
            .toList();
  }

  /** A choice is one heading, or else several that commas part. */
  private static List<String> meantByAny(List<String> choices, Collection<String> names) {
    return choices.stream()
        .flatMap(choice -> headingsOf(choice, names).stream())
        .flatMap(heading -> meant(heading, names).stream())
        .distinct()
        .toList();
  }

  private static List<String> headingsOf(String choice, Collection<String> names) {
    return meant(choice, names).isEmpty()
        ? Splitter.on(',').trimResults().omitEmptyStrings().splitToList(choice)
        : List.of(choice);
  }

  public boolean hasChoiceFor(Role role) {
    return chosen.containsKey(role);
  }

  /** Returns those of the names that the user has given this role. */
  public List<String> given(Role role, Collection<String> names) {
    return meantByAny(chosen.get(role), names);
  }

  /** Whether the user has named the column for this role, which settles any doubt about it. */
  public boolean confirms(Role role, String name) {
    return !given(role, List.of(name)).isEmpty();
  }

  public boolean isIgnored(String name) {
    return !ignored.isEmpty() && !meantByAny(ignored, List.of(name)).isEmpty();
  }

  /** Returns the names that have this role, likeliest first. */
  public List<String> matches(Role role, Collection<String> names) {
    if (options.has(EARLIER_RULES) && Role.RECENT.contains(role)) {
      return given(role, names);
    }
    if (chosen.isEmpty() && ignored.isEmpty()) {
      return role.matches(names);
    }
    List<String> given = given(role, names);
    if (!given.isEmpty()) {
      return given;
    }
    List<String> left = new ArrayList<>(names);
    left.removeAll(meantByAny(ignored, names));
    List<String> taken = new ArrayList<>();
    for (Role other : Sets.filter(chosen.keySet(), role::yieldsTo)) {
      left.removeAll(given(other, names));
      if (LENGTHS.contains(role) && LENGTHS.contains(other)) {
        taken.addAll(given(other, names));
      }
    }
    List<String> found = role.matches(left);
    return found.isEmpty() ? role.matches(taken) : found;
  }

  public Optional<String> first(Role role, Collection<String> names) {
    return matches(role, names).stream().findFirst();
  }

  /** Whether a row has a heading for any of these roles. */
  public boolean hasAny(Row row, Role... wanted) {
    return Arrays.stream(wanted).anyMatch(role -> first(role, row.cells()).isPresent());
  }

  /** Returns the name that has this role, and refuses to choose between two. */
  public Optional<String> only(Role role, Collection<String> names, Place place, int line)
      throws InputException {
    List<String> matches = matches(role, names);
    if (matches.size() > 1
        && (confirms(role, matches.get(0)) || !role.prefers(matches.get(0), matches.get(1)))) {
      throw place.error(
          line,
          "both "
              + Place.quote(matches.get(0))
              + " and "
              + Place.quote(matches.get(1))
              + " could be the "
              + role
              + "; choose with "
              + choosing(role, matches.get(0))
              + (role == Role.CAPACITY || role == Role.COST ? " or --" + role + "-attr" : ""));
    }
    return matches.stream().findFirst();
  }

  /** The same for a role that must be filled. */
  public String needed(Role role, Collection<String> names, Place place, int line)
      throws InputException {
    return only(role, names, place, line)
        .orElseThrow(
            () ->
                place.error(
                    line,
                    "there is no "
                        + role
                        + " column among "
                        + listed(names)
                        + "; say which it is with --column "
                        + role
                        + "=HEADING"));
  }

  /** Refuses a choice that names no column, as a misspelt one would leave its role to another. */
  public void checkChoices(Collection<String> all, Collection<String> used, Place place)
      throws InputException {
    for (Map.Entry<Role, String> choice : chosen.entries()) {
      for (String heading : headingsOf(choice.getValue(), all)) {
        if (choice.getKey().mayBeInSideTable()) {
          doubtIfMisspelt(choice.getKey(), heading, all, place);
          continue;
        }

        if (meant(heading, all).isEmpty()) {
          throw place.error(
              0,
              "--column "
                  + choice.getKey()
                  + ": the input has no column "
                  + Place.quote(heading)
                  + ", only "
                  + listed(all));
        }
        if (meant(heading, used).isEmpty()) {
          throw place.error(
              0,
              "--column "
                  + choice.getKey()
                  + ": "
                  + Place.quote(heading)
                  + " is in a file or a format that has no use for that role");
        }
      }
    }
  }

  private void doubtIfMisspelt(Role role, String heading, Collection<String> all, Place place) {
    Names.nearest(heading, all.stream())
        .filter(
            name ->
                meant(heading, all).isEmpty() && Names.isNear(heading, name) && !isIgnored(name))
        .ifPresent(
            name ->
                place.doubt(
                    0,
                    "--column "
                        + role
                        + ": the network and the demands have no column "
                        + Place.quote(heading)
                        + "; did you mean "
                        + Place.quote(name)
                        + "? If not, add "
                        + ignoring(name)));
  }

  public static String listed(Collection<String> names) {
    return names.isEmpty()
        ? "none"
        : Labels.some(
            names.stream().filter(name -> !name.isEmpty()).map(Place::quote).toList(), MOST_LISTED);
  }

  /** Returns the option that gives a column a role, as it would be typed. */
  public static String choosing(Role role, String heading) {
    return "--column " + role + "=" + typed(heading);
  }

  public static String ignoring(String heading) {
    return "--ignore-column " + typed(heading);
  }

  static String typed(String heading) {
    return heading.matches("[\\p{L}\\d_.,:/-]+") ? heading : '"' + heading + '"';
  }
}
