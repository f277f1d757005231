package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.availability.Components;
import io.flowpack.internal.scenarios.Failure;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;
import java.util.List;

/** A caller's components, in the form that the searches take, and back. */
final class Chances {
  final ImmutableList<Component> given;
  final Components numbered;

  Chances(Study study, List<Component> components) {
    checkArgument(
        study.failures().isEmpty(),
        "the components say what fails, so the study must have no failures of its own");
    checkArgument(
        study.protection().isEmpty(),
        "availability is for traffic that is rerouted, so it does not go with backup paths");
    given = ImmutableList.copyOf(components);
    given.forEach(
        each ->
            each.links()
                .forEach(
                    link ->
                        checkElementIndex(
                            link, study.network().capacities().size(), "failed link")));
    numbered =
        new Components(
            Lists.transform(given, Component::links),
            given.stream().mapToDouble(Component::unavailability).toArray(),
            c -> given.get(c).kind() == FailureKind.MEMBERS);
  }

  /** Returns the caller's indices of some components, ascending. */
  ImmutableIntArray indices(ImmutableIntArray down) {
    return ImmutableIntArray.copyOf(down.stream().map(c -> numbered.given[c]).sorted());
  }

  Scenario failure(ImmutableIntArray down) {
    Failure failure = numbered.failure(down);
    return down.isEmpty()
        ? Study.INTACT
        : new Scenario(
            indices(down).stream().mapToObj(c -> given.get(c).label()).collect(joining(" + ")),
            failure.links(),
            failure.members());
  }
}
