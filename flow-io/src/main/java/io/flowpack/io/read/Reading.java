package io.flowpack.io.read;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.text.Document;
import io.flowpack.io.internal.text.Figures;
import io.flowpack.io.internal.text.Place;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads the files of one input, and puts their parts together. */
final class Reading {
  final InputOptions options;
  final Draft draft;
  final LinkAssembly assembly;
  final DemandList listed;
  final Network network;
  final ImmutableList<Demand> demands;
  private final int droppedDemands;

  Reading(Path networkFile, Optional<Path> demandFile, InputOptions options, boolean lenient)
      throws InputException {
    checkArgument(
        demandFile.isEmpty() || options.allPairs().isEmpty(),
        "give either a demand file or --all-pairs, not both");
    this.options = options;
    List<String> warnings = new ArrayList<>();
    draft = Formats.readNetwork(Document.open(networkFile, options, warnings), options);
    assembly = new LinkAssembly(draft, options, lenient);
    listed =
        demandFile.isPresent()
            ? Formats.readDemands(Document.open(demandFile.get(), options, warnings), options)
            : ownDemands();
    List<Node> nodes = new ArrayList<>(draft.nodes);
    List<Link> links = new ArrayList<>(assembly.links);
    if (options.allPairs().isPresent()) {
      network = Network.of(nodes, links);
      demands =
          ImmutableList.copyOf(
              DemandAssembly.allPairs(
                  draft.place, nodes.size(), options.allPairs().get() * options.demandScale()));
      listed.origin = "--all-pairs";
    } else if (demandFile.isEmpty() && !draft.supplies.isEmpty()) {
      demands =
          ImmutableList.of(
              new Commodity(nodes, links, draft.supplies, options.demandScale()).join());
      network = Network.of(nodes, links);
      listed.origin = "the file's sources and sinks, as one commodity";
    } else {
      network = Network.of(nodes, links);
      demands =
          ImmutableList.copyOf(
              DemandAssembly.resolve(listed, network, assembly.unit, options.demandScale()));
    }
    droppedDemands =
        options.allPairs().isPresent() ? 0 : Math.max(0, listed.size() - demands.size());
  }

  private DemandList ownDemands() throws InputException {
    return draft.workbook.isPresent() && options.allPairs().isEmpty()
        ? DemandTable.read(draft.workbook.get(), options)
        : draft.demands;
  }

  boolean hasAddedLinks() {
    return network.links().size() > assembly.links.size();
  }

  ImmutableMap<String, String> sources() {
    LinkAttributes attributes = assembly.attributes;
    ImmutableMap.Builder<String, String> sources = ImmutableMap.builder();
    sources.put("capacity", capacitySource());
    sources.put("cost", attributes.cost.map(Place::quote).orElse("1 for each link"));
    sources.put("upgrade cost", attributes.upgradeCost.map(Place::quote).orElse("1 for each unit"));
    if (!demands.isEmpty()) {
      sources.put(
          "demands",
          listed.origin
              + (options.demandScale() == 1
                  ? ""
                  : ", times " + Figures.amount(options.demandScale()))
              + (droppedDemands == 0
                  ? ""
                  : "; " + droppedDemands + " left out for being zero or from a node to itself")
              + (hasAddedLinks()
                  ? "; "
                      + (network.links().size() - assembly.links.size())
                      + " links were added to join them"
                  : ""));
    }
    return sources.buildOrThrow();
  }

  private String capacitySource() {
    int lacking = assembly.withoutCapacity;
    String filled =
        options
            .defaultCapacity()
            .map(capacity -> Figures.amount(capacity) + " by --default-capacity")
            .orElse(
                draft.missingCapacityIsZero && lacking < draft.links.size()
                    ? "none, so they carry nothing"
                    : "unknown");
    if (lacking == draft.links.size()) {
      return filled;
    }
    return Place.quote(assembly.attributes.capacity.orElseThrow())
        + (assembly.unit.equals(OptionalDouble.of(1)) ? ", in bit/s" : "")
        + (lacking == 0 ? "" : "; for " + lacking + " links " + filled);
  }
}
