package io.flowpack.io.export;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.Point;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

class ExportTest {
  private static final Network AWKWARD =
      Network.of(
          List.of(Node.of("=SUM(A1)"), Node.of("<a & \"b\">, c"), Node.of("-Åre"), Node.of("'@x")),
          List.of(
              Link.shared(0, 1, 0.1 + 0.2).withCost(0),
              Link.directed(1, 2, POSITIVE_INFINITY).withUpgradeCost(1e-7),
              Link.directed(2, 3, 1.125)));

  private static final List<Demand> DEMANDS =
      List.of(new Demand(0, 3, 0.125), new Demand(1, 0, 1e20));

  @TempDir Path folder;

  @Test
  void csvReadsBackExactlyAndHoldsNoFormula() throws IOException {
    Export.linksCsv(AWKWARD, folder.resolve("links.csv.gz"));
    Export.demandsCsv(AWKWARD, DEMANDS, folder.resolve("demands.csv"));
    Input input =
        Input.read(
            folder.resolve("links.csv.gz"), folder.resolve("demands.csv"), InputOptions.defaults());
    assertThat(input.network()).isEqualTo(AWKWARD);
    assertThat(input.demands()).isEqualTo(DEMANDS);

    Solution solution = Flowpack.solve(input.problem());
    Export.linksCsv(solution, folder.resolve("loads.csv"));
    Export.pathsCsv(solution, folder.resolve("paths.csv"));
    for (String table : List.of("demands.csv", "loads.csv", "paths.csv")) {
      assertThat(Files.readString(folder.resolve(table)))
          .contains("'=SUM(A1)")
          .doesNotContainPattern("(?m)(^|,)\"?[-=+@]");
    }
  }

  @Test
  void graphMlHoldsAllOfANetworkAndItsResults() throws IOException {
    Network network =
        Network.of(
            Lists.transform(
                AWKWARD.nodes(),
                node ->
                    node.withLabel("L" + node.id())
                        .withTransit(node.id().length() > 3)
                        .withPosition(new Point(-1, 2))),
            AWKWARD.links());
    Path file = folder.resolve("network.graphml");
    Solution solution = Flowpack.solve(Problem.of(network, DEMANDS, Objective.MAX_FLOW));
    Export.graphMl(solution, file);
    assertThat(Input.read(file, InputOptions.defaults()).network()).isEqualTo(network);
    assertThat(
            Input.read(file, InputOptions.defaults().with("capacity-attr", "load"))
                .network()
                .links())
        .extracting(Link::capacity)
        .isEqualTo(solution.loads().asList());
    assertThatThrownBy(() -> Export.linksCsv(network, folder.resolve("links.csv")))
        .hasMessageContaining("no transit");
  }

  @Test
  void dimacsHoldsOneCommodityAndRefusesMore() throws IOException {
    Input input = Input.read(Path.of("../samples/depots.min"), InputOptions.defaults());
    Path file = folder.resolve("again.min");
    Export.dimacs(input.problem(), file);
    assertThat(Flowpack.solve(Input.read(file, InputOptions.defaults()).problem()).value())
        .isEqualTo(45);
    String before = Files.readString(file);
    assertThatThrownBy(
            () ->
                Export.dimacs(
                    input.problem().withDemands(List.of(new Demand(0, 3, 1), new Demand(1, 4, 1))),
                    file))
        .hasMessageContaining("one commodity");
    assertThat(file).hasContent(before);
  }

  @ParameterizedTest
  @EnumSource(names = "FAIR", mode = EnumSource.Mode.EXCLUDE)
  void theLinearProgramHasTheSameOptimum(Objective objective) throws IOException {
    InputOptions options =
        InputOptions.defaults()
            .with("links", LinkModel.SHARED)
            .with("demand-scale", objective == Objective.MIN_COST ? 1.1e-9 : 3e-9);
    Input input =
        Input.read(
            Path.of("../samples/campus-links.csv"),
            Path.of("../samples/campus-demands.csv"),
            options);
    Network inGigabits =
        Network.of(
            Lists.transform(
                input.network().nodes(), node -> node.withTransit(!node.id().equals("labs"))),
            Lists.transform(
                input.network().links(), link -> link.withCapacity(link.capacity() / 1e9)));
    Problem problem = Problem.of(inGigabits, input.demands(), objective);
    Export.linearProgram(problem, folder.resolve("problem.lp"));
    assertThat(solve(Files.readString(folder.resolve("problem.lp"))))
        .isCloseTo(
            Flowpack.solve(problem, Options.defaults().withEpsilon(1e-6)).value(),
            withinPercentage(1e-3));
  }

  /** Parses the LP file word by word, and solves it with ojAlgo. */
  private static double solve(String file) {
    System.setProperty("shut.up.ojAlgo", "true");
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Map<String, Variable> variables = new HashMap<>();
    Expression row = model.addExpression();
    List<String> words =
        Splitter.on(CharMatcher.whitespace())
            .omitEmptyStrings()
            .splitToList(file.substring(file.indexOf('\n')));
    for (int i = 1; i < words.size() - 1; i++) {
      String word = words.get(i);
      if (word.endsWith(":")) {
        row = word.equals("value:") ? model.addExpression().weight(1) : model.addExpression();
      } else if (word.equals("+") || word.equals("-")) {
        row.add(
            variables.computeIfAbsent(words.get(i + 2), name -> model.addVariable().lower(0)),
            Double.parseDouble(word + words.get(i + 1)));
      } else if (word.equals("=")) {
        row.level(Double.parseDouble(words.get(i + 1)));
      } else if (word.equals("<=") && i < words.indexOf("Bounds")) {
        row.upper(Double.parseDouble(words.get(i + 1)));
      } else if (word.equals("<=")) {
        variables.get(words.get(i - 1)).upper(Double.parseDouble(words.get(i + 1)));
      }
    }
    return (words.get(0).equals("Maximize") ? model.maximise() : model.minimise()).getValue();
  }
}
