package io.flowpack.io.internal.writers;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Area;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The traits of a network's links as further columns, under names that read back the same. */
final class TraitColumns {
  private TraitColumns() {}

  /** Returns each link's text by heading, for the traits that some link has. */
  static Map<String, IntFunction<String>> of(Network network, Collection<String> taken) {
    List<LinkTraits> traits =
        IntStream.range(0, network.links().size()).mapToObj(network::traits).toList();
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    network.rateUnit().ifPresent(unit -> columns.put("unit", e -> Rates.name(unit)));
    if (traits.stream().anyMatch(link -> !link.name().isEmpty())) {
      columns.put("name", e -> traits.get(e).name());
    }
    if (traits.stream().anyMatch(link -> !link.circuit().isEmpty())) {
      columns.put("circuit_id", e -> traits.get(e).circuit());
    }
    if (traits.stream().anyMatch(link -> !link.segment().isEmpty())) {
      columns.put("shared_segment", e -> traits.get(e).segment());
    }
    addBundles(traits, columns);
    addAreas(traits, columns);
    if (traits.stream().anyMatch(link -> !link.classes().isEmpty())) {
      columns.put(
          "classes",
          e ->
              traits.get(e).classes().isEmpty()
                  ? ""
                  : NameLists.of(traits.get(e).classes().asList()));
    }
    ResourceColumns.classTerms(network).ifPresent(cells -> columns.put("class_terms", cells));
    if (traits.stream().anyMatch(link -> link.latency().isPresent())) {
      columns.put("latency", e -> Figures.exact(network.latency(e)));
    }
    if (traits.stream().anyMatch(link -> link.weight().isPresent())) {
      columns.put("igp_weight", e -> Figures.exact(network.weight(e)));
    }
    if (traits.stream().anyMatch(link -> link.setupCost() > 0)) {
      columns.put("setup_cost", e -> Figures.exact(traits.get(e).setupCost()));
    }
    if (traits.stream().anyMatch(link -> !link.modules().isEmpty())) {
      columns.put(
          "modules",
          e ->
              traits.get(e).modules().stream()
                  .map(module -> Figures.exact(module.size()) + ":" + Figures.exact(module.price()))
                  .collect(joining(" ")));
    }
    traits.stream()
        .flatMap(link -> link.notes().keySet().stream())
        .distinct()
        .filter(
            note ->
                !taken.contains(Names.key(note))
                    && Stream.of(Role.values())
                        .noneMatch(
                            role ->
                                !role.staysANote() && role.isInMainTable() && role.isNamedBy(note)))
        .forEach(
            note ->
                columns.putIfAbsent(
                    note, e -> Strings.nullToEmpty(traits.get(e).notes().get(note))));
    return columns;
  }

  private static void addBundles(
      List<LinkTraits> traits, Map<String, IntFunction<String>> columns) {
    addIfAny(
        columns,
        "member_size",
        Lists.transform(
            traits,
            link ->
                link.bundle().map(bundle -> Figures.exact(bundle.memberCapacity())).orElse("")));
    addIfAny(
        columns,
        "min_links",
        Lists.transform(
            traits,
            link ->
                link.bundle()
                    .filter(bundle -> bundle.minLinks() > 1)
                    .map(bundle -> Integer.toString(bundle.minLinks()))
                    .orElse("")));
  }

  private static void addAreas(List<LinkTraits> traits, Map<String, IntFunction<String>> columns) {
    Optional<Area> any = traits.stream().flatMap(link -> link.area().stream()).findFirst();
    if (any.isPresent()) {
      Area backbone = any.get().isOspf() ? Area.ospf("0") : Area.LEVEL_2;
      List<Area> areas = Lists.transform(traits, link -> link.area().orElse(backbone));
      // A spreadsheet would take 1-2 for a date.
      columns.put(
          backbone.isOspf() ? "area" : "isis_level",
          e ->
              backbone.isOspf()
                  ? areas.get(e).name()
                  : "L" + areas.get(e).name().replace("-", "L"));
      addIfAny(
          columns,
          "source_home_area",
          Lists.transform(
              areas,
              area -> area.homeOfSource().stream().mapToObj(Long::toString).findAny().orElse("")));
      addIfAny(
          columns,
          "level_1_weight",
          Lists.transform(
              areas,
              area ->
                  area.levelOneWeight().stream().mapToObj(Figures::exact).findAny().orElse("")));
    }
  }

  private static void addIfAny(
      Map<String, IntFunction<String>> columns, String heading, List<String> cells) {
    if (!cells.stream().allMatch(String::isEmpty)) {
      columns.put(heading, cells::get);
    }
  }
}
