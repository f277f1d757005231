package io.flowpack.io.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.ImmutableIntArray;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.io.Fixtures;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.read.Input;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Component;
import io.flowpack.model.Counters;
import io.flowpack.model.FlowKind;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstPossible;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredResultsTest {
  /** Files as the first release wrote them. They must never change, and must always open. */
  private static final Path RELEASED = Path.of("src/test/resources/released");

  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static Input input(InputOptions options) throws IOException {
    return Input.read(RELEASED.resolve("links.csv"), RELEASED.resolve("demands.csv"), options);
  }

  private static FailureSweep sweep(Input input) {
    return FailureAnalysis.of(input.network(), input.demands(), Options.defaults())
        .sweep(Scenarios.circuits(input.network()));
  }

  /** Also forbids fields that the schema lacks, so that none goes undocumented. */
  private static void assertFitsSchema(Path file, String name) throws IOException {
    String schema =
        Files.readString(Path.of("../docs/schemas", name))
            .replace("\"properties\":", "\"additionalProperties\": false, \"properties\":");
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(schema)
                .validate(JSON.readTree(file.toFile())))
        .isEmpty();
  }

  @Test
  void aReleasedSolutionStillOpensAndVerifies() throws IOException {
    StoredSolution stored = StoredSolution.read(RELEASED.resolve("solution-1.json"));
    Verdict verdict =
        stored.verify(input(stored.inputOptions()).problem(stored.objective(), stored.flow()));
    assertThat(verdict.faults()).isEmpty();
    assertThat(verdict.value()).isCloseTo(0.75, within(0.0075));
  }

  @Test
  void aReleasedFailuresFileStillOpens() throws IOException {
    List<ScenarioResult> results = FailuresFile.read(RELEASED.resolve("failures-1.json"));
    assertThat(results).hasSize(4);
    assertThat(results.get(0).scenario())
        .isEqualTo(new Scenario("c-d", ImmutableIntArray.of(6, 7)));
    assertThat(results.get(0).lostDemand()).isEqualTo(1);
  }

  @Test
  void aReleasedJournalStillResumes() throws IOException {
    Input input = input(InputOptions.defaults().with("links", LinkModel.DUPLEX));
    FailureSweep whole = sweep(input);
    FailureSweep resumed = new FailureSweep(whole.intact(), whole.scenarios());
    SweepJournal.open(
            Files.copy(RELEASED.resolve("failures-1.journal"), folder.resolve("journal")),
            resumed,
            Options.defaults())
        .close();
    assertThat(resumed.ranked()).isEqualTo(FailuresFile.read(RELEASED.resolve("failures-1.json")));
  }

  @Test
  void aNewerVersionIsRefusedByName() throws IOException {
    Path solution =
        Fixtures.file(
            folder,
            Files.readString(RELEASED.resolve("solution-1.json"))
                .replace("solution/1", "solution/2"));
    assertThatThrownBy(() -> StoredSolution.read(solution))
        .hasMessageContaining("\"flowpack-solution/2\" needs a newer Flowpack");
    Path failures =
        Fixtures.file(
            folder,
            Files.readString(RELEASED.resolve("failures-1.json"))
                .replace("failures/1", "failures/2"));
    assertThatThrownBy(() -> FailuresFile.read(failures))
        .hasMessageContaining("\"flowpack-failures/2\" needs a newer Flowpack");
  }

  @ParameterizedTest
  @CsvSource({
    "CONCURRENT, FRACTIONAL, 1",
    "FAIR, FRACTIONAL, 3",
    "MIN_COST, FRACTIONAL, 9",
    "UPGRADE, UNSPLITTABLE, 2",
    "MAX_FLOW, INTEGRAL, 2",
    "UPGRADE, FRACTIONAL, 0.1"
  })
  void solutionsFitTheSchemaAndRoundTripExactly(Objective objective, FlowKind flow, double scale)
      throws IOException {
    Problem problem =
        input(InputOptions.defaults().with("demand-scale", scale)).problem(objective, flow);
    Solution solution = Flowpack.solve(problem);
    Path file = folder.resolve("solution.json");
    SolutionWriter.of(solution).write(file);
    assertFitsSchema(file, "solution-1.schema.json");
    StoredSolution stored = StoredSolution.read(file);
    Solution read = stored.toSolution(problem);
    assertThat(stored.verify(problem).faults()).isEmpty();
    assertThat(List.of(read.value(), read.bound(), read.lengths(), read.paths(0)))
        .isEqualTo(
            List.of(solution.value(), solution.bound(), solution.lengths(), solution.paths(0)));
  }

  @Test
  void resourcesAndClassesFitTheSchemas() throws IOException {
    Input input =
        Input.read(
            Path.of("../samples/freight-lanes.csv"),
            Path.of("../samples/freight-orders.csv"),
            InputOptions.defaults()
                .with("node-table", "../samples/freight-sites.csv")
                .with("endpoints", "../samples/freight-plants.csv")
                .with("class-links", "../samples/freight-chilled.csv"));
    Path file = folder.resolve("result.json");
    Solution solution = Flowpack.solve(input.problem());
    SolutionWriter.of(solution).write(file);
    assertFitsSchema(file, "solution-1.schema.json");
    Solution read = StoredSolution.read(file).toSolution(input.problem());
    assertThat(List.of(read.lengths(), read.loads(), read.paths(0)))
        .isEqualTo(List.of(solution.lengths(), solution.loads(), solution.paths(0)));
    Study study = input.study().withFailures(Scenarios.nodes(input.network()));
    PlanFile.write(
        Plan.cheapest(study, Catalog.asListed(), Options.defaults()), Provenance.NONE, file);
    assertFitsSchema(file, "plan-1.schema.json");
    IgpFile.write(
        IgpTuning.of(study, IgpRules.weights(), Options.defaults()), Provenance.NONE, file);
    assertFitsSchema(file, "igp-1.schema.json");
    FailuresFile.write(
        FailureAnalysis.of(study, Rerouting.OPTIMAL, Options.defaults()).sweep(study.failures()),
        Provenance.NONE,
        file);
    assertFitsSchema(file, "failures-1.schema.json");
  }

  @Test
  void backupsFitTheSchemaAndRoundTripExactly() throws IOException {
    Problem problem =
        input(InputOptions.defaults().with("protect", "nodes").with("partial-protection", true))
            .problem();
    Solution solution = Flowpack.solve(problem);
    Path file = folder.resolve("solution.json");
    SolutionWriter.of(solution).write(file);
    assertFitsSchema(file, "solution-1.schema.json");
    assertThat(StoredSolution.read(file).toSolution(problem).backups(0))
        .isNotEmpty()
        .isEqualTo(solution.backups(0));
  }

  @Test
  void anAvailabilityAndAPlanForOneFitTheirSchemasAndRoundTripExactly() throws IOException {
    Input input =
        input(InputOptions.defaults().with("demand-scale", 0.1).with("unavailability", 0.01));
    List<Component> components = input.components(warning -> {});
    Availability found =
        Availability.of(input.study(), components, Rerouting.OPTIMAL, Options.defaults());
    Path file = folder.resolve("result.json");
    AvailabilityFile.write(found, Provenance.NONE, file);
    assertFitsSchema(file, "availability-1.schema.json");
    assertThat(AvailabilityFile.read(file))
        .isEqualTo(new AvailabilityFile(found.atLeast(), found.atMost(), found.estimate()));

    Plan plan =
        Plan.forAvailability(
            input.study(),
            components,
            0.96,
            Catalog.asListed(),
            Rerouting.OPTIMAL,
            Options.defaults());
    PlanFile.write(plan, Provenance.NONE, file);
    assertFitsSchema(file, "plan-1.schema.json");
    assertThat(PlanFile.read(file).toPlan(input).uptime()).isPresent().isEqualTo(plan.uptime());
  }

  @Test
  void failuresFitTheSchemaAndRoundTripExactly() throws IOException {
    FailureSweep sweep = sweep(input(InputOptions.defaults()));
    Path file = folder.resolve("failures.json");
    FailuresFile.write(sweep, Provenance.NONE, file);
    assertFitsSchema(file, "failures-1.schema.json");
    assertThat(FailuresFile.read(file)).isEqualTo(sweep.ranked());
  }

  @ParameterizedTest
  @CsvSource({
    "'', value, the value",
    "'', bound, the bound",
    "'', gap, the gap",
    "/links/0, load, states a load",
    "/links/0, length, the bound",
    "/links/0, capacity, another input",
    "/demands/0, demand, another input",
    "/demands/0, routed, is routed",
    "/demands/0/paths/0, flow, paths carry"
  })
  void everyTamperedFigureIsCaught(String object, String field, String fault) throws IOException {
    ObjectNode root = (ObjectNode) JSON.readTree(RELEASED.resolve("solution-1.json").toFile());
    ((ObjectNode) root.at(object)).put(field, root.at(object).get(field).asDouble() + 0.25);
    StoredSolution stored = StoredSolution.read(Fixtures.file(folder, root.toString()));
    assertThat(stored.verify(input(stored.inputOptions()).problem()).faults())
        .anyMatch(found -> found.contains(fault));
  }

  @Test
  void aJournalSurvivesATornLineAndRefusesChangedInput() throws IOException {
    Input input = input(InputOptions.defaults());
    FailureAnalysis analysis =
        FailureAnalysis.of(input.network(), input.demands(), Options.defaults());
    List<Scenario> circuits = Scenarios.circuits(input.network());
    Path file = folder.resolve("journal");
    for (int restored : new int[] {0, circuits.size() - 1, circuits.size() - 1}) {
      FailureSweep sweep = new FailureSweep(analysis.intact(), circuits);
      try (SweepJournal journal = SweepJournal.open(file, sweep, Options.defaults())) {
        assertThat(sweep.results()).hasSize(restored);
        analysis.resume(sweep, journal::append);
      }
      assertThat(sweep.results()).isEqualTo(analysis.sweep(circuits).results());
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 9));
    }
    FailureSweep other = sweep(input(InputOptions.defaults().with("demand-scale", 2)));
    assertThatThrownBy(() -> SweepJournal.open(file, other, Options.defaults()))
        .hasMessageContaining("is for other input");
  }

  private static Input frozenInput() throws IOException {
    return Input.read(
        RELEASED.resolve("links.csv"), RELEASED.resolve("periods.csv"), InputOptions.defaults());
  }

  @Test
  void releasedPlansTuningsAndSeriesStillOpenAndVerify() throws IOException {
    assertThat(
            PlanFile.read(RELEASED.resolve("plan-1.json"))
                .toPlan(frozenInput())
                .verify(Options.defaults())
                .faults())
        .isEmpty();
    assertThat(
            IgpFile.read(RELEASED.resolve("igp-1.json"))
                .toTuning(frozenInput().study())
                .verify()
                .faults())
        .isEmpty();
    assertThat(SeriesFile.read(RELEASED.resolve("series-1.json")))
        .extracting(PeriodResult::name)
        .containsExactly("2026", "2027");
  }

  @Test
  void theWorstPossibleFitsItsSchemasAndRoundTripsExactly() throws IOException {
    Path file = folder.resolve("result.json");
    Input input =
        Input.read(
            Path.of("../samples/baltic-isis.txt"),
            InputOptions.defaults().with("totals", Path.of("../samples/baltic-totals.csv")));
    Study study = input.study().withFailures(Scenarios.circuits(input.network()));
    Counters counters = input.counters().orElseThrow();
    WorstPossible worst = WorstPossible.of(study, counters, Options.defaults());
    OutputFile.write(
        file,
        out ->
            FailuresFile.write(
                sweep(input),
                Optional.of(worst),
                new Provenance(input.options(), 0, 0, Optional.empty()),
                out));
    assertFitsSchema(file, "failures-1.schema.json");
    WorstPossible stored = FailuresFile.readWorstPossible(file, input);
    assertThat(stored.proof()).isNotEmpty().isEqualTo(worst.proof());
    assertThat(stored.traffic()).isEqualTo(worst.traffic());

    Plan plan = Plan.forWorstPossible(study, counters, Catalog.asListed(), Options.defaults());
    PlanFile.write(plan, Provenance.NONE, file);
    assertFitsSchema(file, "plan-1.schema.json");
    assertThat(PlanFile.read(file).toPlan(input).coverage()).isEqualTo(plan.coverage());
  }

  @Test
  void plansTuningsAndSeriesFitTheirSchemasAndRoundTripExactly() throws IOException {
    Path file = folder.resolve("result.json");
    Study periods = frozenInput().study();
    Study study = periods.withFailures(Scenarios.circuits(periods.network()));
    Plan plan =
        Plan.cheapest(study, Catalog.of(List.of(new CapacityModule(5, 3))), Options.defaults());
    PlanFile.write(plan, Provenance.NONE, file);
    assertFitsSchema(file, "plan-1.schema.json");
    assertThat(PlanFile.read(file).toPlan(frozenInput()).circuits()).isEqualTo(plan.circuits());

    IgpTuning tuning = IgpTuning.of(study, IgpRules.weights().withWaypoints(1), Options.defaults());
    IgpFile.write(tuning, Provenance.NONE, file);
    assertFitsSchema(file, "igp-1.schema.json");
    assertThat(IgpFile.read(file).toTuning(periods))
        .extracting(IgpTuning::claim, IgpTuning::links, IgpTuning::demands)
        .containsExactly(tuning.claim(), tuning.links(), tuning.demands());

    IgpTuning scheduled =
        IgpTuning.of(periods, IgpRules.waypoints(1).withMaxMoves(3), Options.defaults());
    IgpFile.write(scheduled, Provenance.NONE, file);
    assertFitsSchema(file, "igp-1.schema.json");
    assertThat(scheduled.waypointBound()).isPresent();
    assertThat(IgpFile.read(file).toTuning(periods))
        .extracting(IgpTuning::schedule, IgpTuning::waypointBound)
        .containsExactly(scheduled.schedule(), scheduled.waypointBound());

    FailureAnalysis analysis = FailureAnalysis.of(study, Rerouting.OPTIMAL, Options.defaults());
    FailureSweep sweep = analysis.sweep(study.failures());
    FailuresFile.write(sweep, Provenance.NONE, file);
    assertFitsSchema(file, "failures-1.schema.json");
    SeriesFile.write(analysis.periods(sweep), true, Provenance.NONE, file);
    assertFitsSchema(file, "series-1.schema.json");
    assertThat(SeriesFile.read(file)).isEqualTo(analysis.periods(sweep));
  }
}
