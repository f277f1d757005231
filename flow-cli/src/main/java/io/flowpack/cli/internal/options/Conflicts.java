package io.flowpack.cli.internal.options;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import io.flowpack.io.internal.options.Setting;
import io.flowpack.io.internal.options.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The one table of options that do not go together. It is checked before any file is read. What
 * depends on the input is refused by the reader or the model, which the library needs too.
 */
public final class Conflicts {
  private static final String ALL = "";

  private enum Relation {
    /** The first option is refused beside any of the others. */
    EXCLUDES,
    /** It is refused without one of the others. */
    NEEDS,
    /** The same, but at the top of a study file it is for other commands, and is passed over. */
    SERVES
  }

  /**
   * A term is an option as it is typed, perhaps with one value: "--routing ecmp". Terms are parted
   * by commas.
   */
  private record Rule(
      String commands,
      String subjects,
      Relation relation,
      String others,
      String unless,
      String why) {
    static Rule of(String commands, String subjects, Relation relation, String others, String why) {
      return new Rule(commands, subjects, relation, others, "", why);
    }

    Rule unless(String terms) {
      return new Rule(commands, subjects, relation, others, terms, why);
    }
  }

  private static final List<Rule> RULES =
      List.of(
          Rule.of(
              ALL,
              "--all-pairs",
              Relation.EXCLUDES,
              "DEMANDS",
              "give either a demand file or --all-pairs, not both"),
          Rule.of(
              ALL, "--period", Relation.EXCLUDES, "--combine", "each makes one matrix of a series"),
          Rule.of(
              ALL,
              "--intact",
              Relation.EXCLUDES,
              "--circuits, --members, --nodes, --pairs, --fast-reroute",
              "it fails nothing"),
          Rule.of(ALL, "--fast-reroute", Relation.NEEDS, "--routing ecmp", ""),
          Rule.of(
              "plan",
              "--fast-reroute",
              Relation.EXCLUDES,
              "--worst-possible, --availability",
              "that is judged after convergence"),
          Rule.of(
                  "failures, igp, plan",
                  "--intact",
                  Relation.EXCLUDES,
                  "--groups, --groups-attr",
                  "it fails nothing")
              .unless("--protect"),
          Rule.of(ALL, "--partial-protection", Relation.NEEDS, "--protect", ""),
          Rule.of(
              "solve",
              "--groups, --groups-attr",
              Relation.SERVES,
              "--protect groups",
              "nothing fails here"),
          Rule.of(
              ALL,
              "--protect circuits, --protect nodes",
              Relation.EXCLUDES,
              "--groups, --groups-attr",
              "it has no use for risk groups, which --protect groups keeps apart"),
          Rule.of(
              "solve",
              "--module-size, --upgrades-csv, --upgraded-network",
              Relation.SERVES,
              "--objective upgrade",
              ""),
          Rule.of(
              "solve",
              "--target-utilization",
              Relation.SERVES,
              "--objective upgrade",
              "it applies only where capacity is bought"),
          Rule.of(
              "plan",
              "--protect",
              Relation.EXCLUDES,
              "--circuits, --members, --nodes, --pairs, --sample, --failure-utilization",
              "it reserves backup paths, and reroutes nothing"),
          Rule.of(
              "plan",
              "--protect",
              Relation.EXCLUDES,
              "--routing ecmp",
              "ECMP cannot keep to chosen paths"),
          Rule.of(
              "plan",
              "--unavailability, --node-unavailability, --group-unavailability,"
                  + " --member-unavailability",
              Relation.SERVES,
              "--availability",
              "a plan has no other use for chances of failure"),
          Rule.of(
              "plan",
              "--availability",
              Relation.EXCLUDES,
              "--circuits, --members, --nodes, --pairs, --sample, --intact, --protect,"
                  + " --worst-possible",
              "it chooses the failures by their chances, and --node-unavailability lets nodes"
                  + " fail"),
          Rule.of("plan", "--worst-possible", Relation.NEEDS, "--routing ecmp", ""),
          Rule.of("plan", "--worst-possible", Relation.NEEDS, "--counters, --totals", ""),
          Rule.of(
              "failures",
              "--worst",
              Relation.EXCLUDES,
              "--report, --spark",
              "it leaves most scenarios unsolved"),
          Rule.of(
              "availability, deduce, failures, igp, plan, series, solve",
              "--move",
              Relation.SERVES,
              "--report",
              "it only changes the map"),
          Rule.of(
              "explore",
              "--start-period",
              Relation.EXCLUDES,
              "--period, --combine",
              "there is then only one period"),
          Rule.of("igp", "--config", Relation.NEEDS, "--config-for", "say frr, iosxr or junos"),
          Rule.of("igp", "--config-for", Relation.NEEDS, "--config", ""),
          Rule.of("igp", "--max-moves", Relation.NEEDS, "--waypoints", ""),
          Rule.of(
                  "igp",
                  "--max-weight, --symmetric",
                  Relation.EXCLUDES,
                  "--waypoints",
                  "weights then stay as they are, unless you add --weights")
              .unless("--weights"),
          Rule.of(
              "convert",
              "--demands-csv",
              Relation.EXCLUDES,
              "--max-hops, --max-latency, --max-stretch, --allowed-paths, --distance-latency",
              "the files would not hold such limits on paths; give them to the command that reads"
                  + " the files"),
          Rule.of("matrix", "--fractional", Relation.NEEDS, "TASK set-cover", ""));

  /**
   * A rule that some settings break.
   *
   * @param other the setting that excludes the subject; none if the subject lacks one
   */
  record Breach(Setting subject, Optional<Setting> other, boolean isMerelyUnused, String message) {}

  private Conflicts() {}

  /** Throws an {@link IllegalArgumentException} for the first rule that is broken. */
  public static void check(String command, Settings asked) {
    Optional<Breach> first = breaches(command, asked).findFirst();
    checkArgument(first.isEmpty(), "%s", first.map(Breach::message).orElse(""));
  }

  static Stream<Breach> breaches(String command, Settings asked) {
    return RULES.stream()
        .filter(
            rule ->
                (rule.commands.equals(ALL) || terms(rule.commands).contains(command))
                    && given(rule.unless, asked).isEmpty())
        .flatMap(
            rule ->
                given(rule.subjects, asked).entrySet().stream()
                    .flatMap(
                        subject -> breaches(rule, subject.getKey(), subject.getValue(), asked)));
  }

  private static Stream<Breach> breaches(Rule rule, String term, Setting subject, Settings asked) {
    Map<String, Setting> others = given(rule.others, asked);
    String why = rule.why.isEmpty() ? "" : ": " + rule.why;
    if (rule.relation == Relation.EXCLUDES) {
      return others.entrySet().stream()
          .map(
              other ->
                  new Breach(
                      subject,
                      Optional.of(other.getValue()),
                      false,
                      term + " does not go with " + other.getKey() + why));
    }
    return others.isEmpty()
        ? Stream.of(
            new Breach(
                subject,
                Optional.empty(),
                rule.relation == Relation.SERVES,
                term + " needs " + rule.others.replace(", ", " or ") + why))
        : Stream.empty();
  }

  /**
   * Returns those of the terms that hold, each with its setting. A default that is spelled out does
   * not count.
   */
  private static Map<String, Setting> given(String terms, Settings asked) {
    Map<String, Setting> given = new LinkedHashMap<>();
    for (String term : terms(terms)) {
      String name = optionName(term);
      String value = term.substring((term + " ").indexOf(' ')).strip();
      asked.inOrder().stream()
          .filter(
              setting ->
                  setting.option().name.equals(name)
                      && asked.has(setting.option())
                      && (value.isEmpty() || setting.value().toString().equals(value)))
          .findFirst()
          .ifPresent(setting -> given.put(term, setting));
    }
    return given;
  }

  private static List<String> terms(String list) {
    return Splitter.on(", ").omitEmptyStrings().splitToList(list);
  }

  private static String optionName(String term) {
    return Ascii.toLowerCase(
        term.substring(term.startsWith("--") ? 2 : 0, (term + " ").indexOf(' ')));
  }

  /**
   * Returns the names of all the options that the rules of a command, or of all commands, mention.
   */
  static Stream<String> mentionedFor(String command) {
    return RULES.stream()
        .filter(rule -> rule.commands.equals(command) || terms(rule.commands).contains(command))
        .flatMap(rule -> Stream.of(rule.subjects, rule.others, rule.unless))
        .flatMap(list -> terms(list).stream())
        .map(Conflicts::optionName);
  }
}
