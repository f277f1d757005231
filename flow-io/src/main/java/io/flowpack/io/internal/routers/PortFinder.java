package io.flowpack.io.internal.routers;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.values.HostNames;
import io.flowpack.io.internal.values.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the port that a row about an interface means: by its address, or by its router and its
 * neighbour.
 */
final class PortFinder {
  /** A row's cells, any of which may be empty. */
  record Key(int line, String router, String address, String neighbor) {
    String bareAddress() {
      return Names.bareAddress(address);
    }

    /** Returns what the addresses of one subnet share, or nothing if there is no prefix length. */
    String subnet() {
      Integer length = Ints.tryParse(address.substring(address.indexOf('/') + 1));
      return length == null
              || length < 1
              || length > 31
              || !bareAddress().matches(LinkLines.ADDRESS)
              || !InetAddresses.isInetAddress(bareAddress())
          ? ""
          : (TwoWayCheck.bits(bareAddress()) >>> (32 - length)) + "/" + length;
    }
  }

  private final Place place;
  private final Map<String, Vertex> routers = new HashMap<>();
  private final HostNames<Vertex> hosts;
  private final ListMultimap<String, Circuit.Port> byAddress = ArrayListMultimap.create();
  private final ListMultimap<Vertex, Circuit.Port> byRouter = ArrayListMultimap.create();
  private final Map<Circuit.Port, Circuit> circuitOf = new HashMap<>();
  private final ListMultimap<String, Key> bySubnet;
  private final Map<Circuit.Port, Integer> takenOnLine = new HashMap<>();
  private boolean doubtedOrder;
  private boolean warnedOfName;

  PortFinder(List<Circuit> circuits, List<Key> keys, Place place) {
    this.place = place;
    bySubnet = Multimaps.index(keys, Key::subnet);
    for (Circuit circuit : circuits) {
      for (Circuit.Port port : circuit.ports()) {
        byAddress.put(port.link().address, port);
        byRouter.put(port.router(), port);
        circuitOf.put(port, circuit);
        port.router()
            .aliases
            .forEach(alias -> routers.putIfAbsent(Names.loose(alias), port.router()));
        routers.put(Names.loose(port.router().id), port.router());
      }
    }
    routers.remove("");
    hosts = HostNames.of(routers.entrySet());
  }

  /** Returns nothing for an interface that is in no link of the database. */
  Optional<Circuit.Port> find(Key key) throws InputException {
    Vertex router = routers.get(Names.loose(key.router()));
    List<Circuit.Port> found =
        new ArrayList<>(key.address().isEmpty() ? List.of() : byAddress.get(key.bareAddress()));
    if (router != null && found.size() == 1 && !found.get(0).router().equals(router)) {
      throw place.error(
          key.line(),
          key.bareAddress()
              + " is an address of "
              + Place.quote(found.get(0).router().id)
              + ", and not of "
              + Place.quote(key.router()));
    }
    if (found.size() != 1) {
      router = host(key.router());
      found = router == null ? List.of() : toNeighbors(router, key);
    }
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Circuit.Port last = found.get(found.size() - 1);
    Circuit.Port port =
        found.stream().filter(each -> !takenOnLine.containsKey(each)).findFirst().orElse(last);
    Integer earlier = takenOnLine.putIfAbsent(port, key.line());
    if (earlier != null) {
      throw place.error(
          key.line(), "this row and line " + earlier + " are for the same end of one link");
    }
    if (!doubtedOrder && found.stream().map(this::metrics).distinct().count() > 1) {
      doubtedOrder = true;
      place.doubt(
          key.line(),
          "no address tells which of several unlike parallel links this row is for",
          Assumption.ROW_ORDER);
    }
    if (router == null && !key.router().isEmpty()) {
      name(port.router(), key);
    }
    return Optional.of(port);
  }

  private @Nullable Vertex host(String name) {
    List<Vertex> alike = hosts.find(name);
    return routers.getOrDefault(Names.loose(name), alike.size() == 1 ? alike.get(0) : null);
  }

  private List<Integer> metrics(Circuit.Port port) {
    return Lists.transform(requireNonNull(circuitOf.get(port)).ports(), end -> end.link().metric);
  }

  private List<Circuit.Port> toNeighbors(Vertex router, Key key) {
    Stream<String> names =
        !key.neighbor().isEmpty() || key.subnet().isEmpty()
            ? Stream.of(key.neighbor())
            : bySubnet.get(key.subnet()).stream().map(Key::router);
    Set<Vertex> neighbors =
        names
            .map(this::host)
            .filter(other -> other != null && !other.equals(router))
            .collect(Collectors.toSet());
    return byRouter.get(router).stream()
        .filter(
            port ->
                key.address().isEmpty()
                    || port.link().address.isEmpty()
                    || port.link().address.equals(key.bareAddress()))
        .filter(
            port ->
                requireNonNull(circuitOf.get(port)).ports().stream()
                    .anyMatch(end -> neighbors.contains(end.router())))
        .toList();
  }

  /** A router that the dump knows by another name, or only by its id, takes the table's. */
  private void name(Vertex router, Key key) throws InputException {
    if (!router.label.equals(router.id)
        && !Names.loose(router.label).equals(Names.loose(key.router()))) {
      throw place.error(
          key.line(),
          "an earlier row calls the router with "
              + key.bareAddress()
              + " "
              + Place.quote(router.label)
              + ", and this one "
              + Place.quote(key.router()));
    }
    boolean hasHostname = !router.id.matches("[\\p{XDigit}.]+\\.\\p{XDigit}+");
    if (hasHostname && !warnedOfName && !router.equals(host(key.router()))) {
      warnedOfName = true;
      place.warn(
          key.line(),
          "by its address, "
              + Place.quote(key.router())
              + " is the database's "
              + Place.quote(router.id)
              + "; such routers go by the names here");
    }
    router.label = key.router();
  }
}
