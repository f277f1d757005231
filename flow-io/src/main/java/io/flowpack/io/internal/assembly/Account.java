package io.flowpack.io.internal.assembly;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static io.flowpack.io.internal.options.ReadingOptions.ASSUME;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import io.flowpack.io.Caveats;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Remark;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Labels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Collects the doubts, warnings and unused parts of an input's files, and picks those that concern
 * one question.
 *
 * @param usesByFile in the order in which the files were read
 */
public record Account(ImmutableList<Remark> remarks, ImmutableMap<String, Uses> usesByFile) {
  /** For files whose uses are not known. */
  public static Account of(List<Remark> remarks) {
    return new Account(ImmutableList.copyOf(remarks), ImmutableMap.of());
  }

  public Account with(List<Remark> more) {
    return new Account(ImmutableList.copyOf(Iterables.concat(remarks, more)), usesByFile);
  }

  /** Adds a file that was read later. */
  public Account with(Place file, Uses found) {
    Map<String, Uses> all = new LinkedHashMap<>(usesByFile);
    all.merge(file.name(), found, Uses::and);
    return new Account(with(file.remarks()).remarks, ImmutableMap.copyOf(all));
  }

  /** Returns the remarks that no assumption has settled. */
  private Stream<Remark> open(Settings options) {
    return remarks.stream()
        .distinct()
        .filter(
            remark -> remark.settledBy().filter(reading -> options.has(ASSUME, reading)).isEmpty());
  }

  /** Returns what any question could be told, doubts included. */
  public ImmutableList<String> warnings(Settings options) {
    return open(options).map(Remark::toString).collect(toImmutableList());
  }

  /** Returns those of them that are about this topic. */
  public List<String> warningsOn(Settings options, Topic topic) {
    return open(options)
        .filter(remark -> remark.topics().contains(topic))
        .map(Remark::toString)
        .toList();
  }

  /** Returns the doubts that stop a question with these topics. */
  public List<InputException> refusals(Settings options, Set<Topic> topics) {
    return open(options)
        .filter(remark -> refuses(remark, options, topics))
        .map(Remark::asError)
        .toList();
  }

  /** Throws them all as one. */
  public void refuseDoubts(Settings options, Set<Topic> topics) throws InputException {
    List<InputException> refusals = refusals(options, topics);
    if (!refusals.isEmpty()) {
      throw InputException.ofAll(refusals);
    }
  }

  /** Earlier releases answered despite any doubt, but never without capacities. */
  private static boolean refuses(Remark remark, Settings options, Set<Topic> topics) {
    return remark.kind() == Remark.Kind.DOUBT
        && remark.concerns(topics)
        && (!options.has(EARLIER_RULES) || remark.topics().contains(Topic.CAPACITY));
  }

  /** A doubt that does not refuse the question, but concerns it, counts as an assumption. */
  public Caveats caveats(Settings options, Set<Topic> decisive, Set<Topic> incidental) {
    Set<Topic> used = Sets.union(decisive, incidental);
    List<Remark> told =
        open(options)
            .filter(remark -> remark.concerns(used) && !refuses(remark, options, decisive))
            .toList();
    Predicate<Remark> isHole = remark -> remark.kind() == Remark.Kind.UNKNOWN;
    return new Caveats(
        leftOut(used),
        told.stream().filter(isHole.negate()).map(Remark::toString).collect(toImmutableList()),
        told.stream().filter(isHole).map(Remark::toString).collect(toImmutableList()));
  }

  /** The files of a series mostly lack the same, which is said once. */
  private ImmutableList<String> leftOut(Set<Topic> used) {
    ListMultimap<String, String> filesByParts = LinkedListMultimap.create();
    usesByFile.forEach(
        (file, uses) ->
            filesByParts.put(
                uses.unusedBy(used).stream()
                    .map(part -> part.replaceFirst("^(column|link attribute) ", ""))
                    .collect(joining(", ")),
                Labels.withoutFolder(file)));
    filesByParts.removeAll("");
    return filesByParts.asMap().entrySet().stream()
        .map(same -> same.getKey() + " in " + Labels.some(List.copyOf(same.getValue()), 1))
        .collect(toImmutableList());
  }
}
