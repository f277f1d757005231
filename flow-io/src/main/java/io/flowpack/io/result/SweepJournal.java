package io.flowpack.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.google.common.collect.ImmutableMap;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Bytes;
import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Json;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.StudyFields;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.stream.IntStream;

/**
 * Stores a sweep's findings as they come, one JSON line each, so that a killed sweep can resume.
 *
 * <pre>{@code
 * try (SweepJournal journal = SweepJournal.open(file, sweep, options)) {
 *   analysis.resume(sweep, journal::append);
 * }
 * }</pre>
 */
public final class SweepJournal implements Closeable {
  private final Place place;

  /** Not a channel, which an interrupt would close with findings still to be stored. */
  private final RandomAccessFile file;

  private SweepJournal(Place place, RandomAccessFile file) {
    this.place = place;
    this.file = file;
  }

  /**
   * Opens or starts a journal, and adds to the sweep all that it holds.
   *
   * @throws InputException if it is for another network, demands, scenarios, gap or seed
   */
  public static SweepJournal open(Path path, FailureSweep sweep, Options options)
      throws IOException {
    SweepJournal journal =
        new SweepJournal(
            new Place(path.toString(), new ArrayList<>()),
            new RandomAccessFile(path.toFile(), "rw"));
    try {
      journal.lock();
      journal.restore(sweep, fingerprint(sweep, options));
      return journal;
    } catch (IOException | RuntimeException failed) {
      journal.close();
      throw failed;
    }
  }

  private void lock() throws IOException {
    try {
      if (file.getChannel().tryLock() != null) {
        return;
      }
    } catch (OverlappingFileLockException heldInThisProcess) {
      // The same answer as for another process.
    }
    throw place.error(0, "another sweep is writing this journal");
  }

  private void restore(FailureSweep sweep, String fingerprint) throws IOException {
    byte[] bytes = new byte[Math.toIntExact(file.length())];
    file.readFully(bytes);
    // A kill can tear the last line, which is then dropped.
    int whole = Bytes.lastIndexOf(bytes, (byte) '\n') + 1;
    if (whole == 0) {
      file.setLength(0);
      appendLine(FormatVersion.JOURNAL.start().and("fingerprint", fingerprint));
      return;
    }
    try (JsonParser json = Json.parser(new ByteArrayInputStream(bytes, 0, whole))) {
      json.nextToken();
      Tree header = Json.tree(json, "");
      FormatVersion.JOURNAL.check(place, 1, header.textAt("format"));
      if (!header.textAt("fingerprint").equals(fingerprint)) {
        throw place.error(
            1,
            "this unfinished sweep is for other input, scenarios, epsilon or seed; delete the file"
                + " to start afresh");
      }
      while (json.nextToken() != null) {
        restore(sweep, new Fields(place, Json.tree(json, "")));
      }
    } catch (IOException damaged) {
      throw Json.explain(place.name(), damaged);
    }
    file.setLength(whole);
  }

  private void restore(FailureSweep sweep, Fields line) throws InputException {
    try {
      ImmutableMap.Builder<Integer, Double> worst = ImmutableMap.builder();
      line.get("worst")
          .children
          .forEach(link -> worst.put(Integer.parseInt(link.name), Double.parseDouble(link.text())));
      sweep.add(
          new FailureSweep.Finding(
              (int) line.number("index"), FailuresFile.readResult(line), worst.buildOrThrow()));
    } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
      throw place.error(
          line.object().line, "this line is damaged; delete the file to start afresh");
    }
  }

  private static String fingerprint(FailureSweep sweep, Options options) {
    Problem problem = sweep.intact().problem();
    Hasher hash = Hashing.sha256().newHasher().putDouble(options.epsilon()).putLong(options.seed());
    hash.putInt(problem.network().nodes().size())
        .putInt(problem.network().links().size())
        .putInt(problem.demands().size());
    problem
        .network()
        .nodes()
        .forEach(
            node ->
                hash.putInt(node.id().length())
                    .putUnencodedChars(node.id())
                    .putBoolean(node.transit()));
    problem
        .network()
        .links()
        .forEach(
            link ->
                hash.putInt(link.source())
                    .putInt(link.target())
                    .putDouble(link.capacity())
                    .putBoolean(link.shared()));
    problem
        .demands()
        .forEach(
            demand ->
                hash.putInt(demand.source()).putInt(demand.target()).putDouble(demand.amount()));
    for (Scenario scenario : sweep.scenarios()) {
      hash.putInt(scenario.name().length())
          .putUnencodedChars(scenario.name())
          .putInt(scenario.failedLinks().length());
      scenario.failedLinks().forEach(hash::putInt);
      scenario
          .failedMembers()
          .forEach(
              link ->
                  hash.putUnencodedChars(
                      link + " " + sweep.study().network().traits(link).bundle()));
    }
    addWhatCameLater(hash, sweep);
    return hash.hash().toString();
  }

  /**
   * Nothing is added for a sweep that the first release could run, so that its journals still
   * match.
   */
  private static void addWhatCameLater(Hasher hash, FailureSweep sweep) {
    Network network = sweep.study().network();
    if (sweep.rerouting() == Rerouting.ECMP) {
      IntStream.range(0, network.links().size()).forEach(e -> hash.putDouble(network.weight(e)));
      addForwarding(hash, sweep.study());
    }
    if (sweep.intact().problem().limitsPaths()) {
      IntStream.range(0, network.links().size()).forEach(e -> hash.putDouble(network.latency(e)));
    }
    if (!network.isPlain()) {
      network
          .resources()
          .forEach(
              resource ->
                  hash.putUnencodedChars(resource + ";")
                      .putDouble(resource.capacity())
                      .putDouble(resource.share().orElse(0)));
      IntStream.range(0, network.links().size())
          .mapToObj(network::traits)
          .forEach(link -> hash.putUnencodedChars(link.classes() + link.segment() + ";"));
      sweep
          .study()
          .periods()
          .forEach(
              period ->
                  IntStream.range(0, period.demands().size())
                      .forEach(k -> hash.putUnencodedChars(period.traits(k).trafficClass() + ";")));
    }
    for (Period period : sweep.study().periods()) {
      if (sweep.study().hasMaintenance()) {
        hash.putInt(period.linksDown().length());
        period.linksDown().forEach(hash::putInt);
      }
      for (int k = 0; k < period.demands().size(); k++) {
        Demand demand = period.demands().get(k);
        DemandTraits traits = period.traits(k);
        if (sweep.isSeries() || traits.limitsPaths() || !traits.needsProtection()) {
          hash.putInt(k)
              .putInt(demand.source())
              .putInt(demand.target())
              .putDouble(demand.amount())
              .putBoolean(traits.needsProtection())
              .putInt(traits.maxHops())
              .putDouble(traits.maxLatency())
              .putInt(traits.allowedPaths().hashCode());
        }
      }
    }
  }

  private static void addForwarding(Hasher hash, Study study) {
    Network network = study.network();
    if (study.hasFastReroute()) {
      hash.putUnencodedChars("fast reroute");
    }
    for (int e = 0; network.hasAreas() && e < network.links().size(); e++) {
      hash.putUnencodedChars(
          network
                  .traits(e)
                  .area()
                  .map(area -> area + " " + area.homeOfSource() + area.levelOneWeight())
                  .orElse("")
              + ";");
    }
    for (Period period : study.periods()) {
      IntStream.range(0, period.demands().size())
          .forEach(
              k ->
                  period
                      .traits(k)
                      .tunnel()
                      .ifPresent(tunnel -> hash.putInt(k).putUnencodedChars(tunnel.toString())));
    }
  }

  /**
   * Stores a finding.
   *
   * @throws UncheckedIOException if it cannot be written
   */
  public void append(FailureSweep.Finding finding) {
    ScenarioResult result = finding.result();
    try {
      appendLine(
          JsonObject.of("index", finding.index())
              .and(StudyFields.of(result.scenario()))
              .and("congestion", result.congestion())
              .and("bound", result.bound())
              .and("lost_demand", result.lostDemand())
              .and("worst", finding.newWorst()));
    } catch (IOException failed) {
      throw new UncheckedIOException(
          place.name() + ": cannot be written: " + failed.getMessage(), failed);
    }
  }

  private void appendLine(JsonObject line) throws IOException {
    file.write((line.text() + "\n").getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
