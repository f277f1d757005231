package io.flowpack.io.internal.assembly;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.formats.DemandTable;
import io.flowpack.io.internal.formats.Formats;
import io.flowpack.io.internal.wording.Figures;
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
public final class Reading {
  public final InputOptions options;
  public final Draft draft;
  public final LinkAssembly assembly;
  public final DemandList listed;
  public final Network network;
  public final ImmutableList<Demand> demands;
  private final int droppedDemands;

  public Reading(Path networkFile, Optional<Path> demandFile, InputOptions options, boolean lenient)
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

  public boolean hasAddedLinks() {
    return network.links().size() > assembly.links.size();
  }

  public ImmutableMap<String, String> sources() {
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
