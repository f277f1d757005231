package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.io.result.FailuresFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits on a network whose answers can be worked out by hand. */
class EditCasesTest extends CommandTestBase {
  private static final String FILES = " links.csv demands.csv ";

  @BeforeEach
  void writeInput() throws IOException {
    write(
        "links.csv",
        "source,target,capacity (Gbps),direction,igp_weight,name,srlg",
        "Oslo,Bergen,10,duplex,1,north,fjord",
        "Oslo,Bergen,30,duplex,1,south,",
        "Oslo,Voss,20,duplex,5,,rail",
        "Voss,Bergen,20,shared,5,,rail");
    write(
        "demands.csv",
        "period,source,target,demand (Gbps)",
        "day,Oslo,Bergen,12",
        "day,Bergen,Oslo,6",
        "night,Oslo,Bergen,3");
  }

  private double field(String file, String name) throws IOException {
    Matcher found = Pattern.compile("\"" + name + "\": ?([\\d.E-]+)").matcher(read(file));
    assertThat(found.find()).isTrue();
    return Double.parseDouble(found.group(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scale,,,1                                | 0.2  | 0.6
          remove,Oslo,Bergen                       | 0.9  | 0.9
          remove,bergen,OSLO,link=south            | 0.45 | 1.2
          remove,Oslo,Bergen,,#1                   | 0.24 | 0.4
          remove,Oslo,Bergen,one_way=yes           | 0.6  | 0.6
          remove,Voss                              | 0.3  | 0.6
          remove,Voss,,period=day                  | 0.3  | 0.6
          remove,Voss,,period=night                | 0.2  | 0.6
          add,Oslo,Bergen,60000M,weight=1          | 0.1  | 0.4
          add,Oslo,Bergen,60,weight=2              | 0.1  | 0.6
          capacity,Bergen,Oslo,50                  | 0.1  | 0.12
          weight,Oslo,Bergen,9,north               | 0.2  | 0.4
          demand,Oslo,Bergen,24                    | 0.4  | 1.2
          demand,Oslo,Bergen,24,period=night       | 0.2  | 0.6
          scale,,Oslo,4                            | 0.4  | 1.2
          """)
  void eachActionGivesThePeaksWorkedOutByHand(String row, double best, double ecmp)
      throws IOException {
    run("ecmp" + FILES + "--period day --epsilon 1e-6 -o peaks.json --edit " + row, 0);

    assertThat(field("peaks.json", "ecmp_congestion")).isCloseTo(ecmp, within(1e-9));
    assertThat(field("peaks.json", "congestion")).isCloseTo(best, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          remove,Oslo,Bergn                 | the nearest name is "Bergen"
          remove,Oslo,Oslo                  | "Oslo" has links to
          remove,Oslo,Bergen,link=nort      | there are "north", "south"
          remove,Oslo,,link=north           | needs a target
          remove,Voss,Bergen,one_way=yes    | two-way on one capacity
          remove,Oslo,Bergen,one_way=maybe  | must be yes or no
          remove,Oslo,Bergen,5              | no use for the value
          remove,Oslo,Bergen,period=day --combine sum | makes one period of all
          remove,Oslo,Bergen,colour=red     | is for none of the columns
          capacity,Oslo,Bergen,5,period=day | no use for the period
          capacity,Oslo,Bergen              | needs a value
          capacity,Oslo,Bergen,-1           | is negative
          add,Oslo,Bergen,2,5               | no comma
          add,Oslo,Bergen,5,north           | already called
          add,Oslo,Oslo,5                   | the same node
          scale,Voss,,2                     | no demand from Voss
          scale,,,20%                       | not a finite number
          scale,,,2,period=nigt             | the nearest name is "night"
          scale,,,0                         | leave no demand
          double,Oslo,Bergen                | none of remove, add
          """)
  void aBadEditIsRefusedWithItsCause(String row, String cause) {
    assertThat(run("series" + FILES + "--edit " + row, 2)).contains(cause);
  }

  @Test
  void tablesAndRowsApplyInOrderAndErrorsNameTheLine() throws IOException {
    write(
        "edits.csv",
        "Next year",
        "Action;From;To;Value;Unit;Note;Phase",
        "scale;Oslo;;1,5;;growth;sales",
        "capacity;Oslo;Voss;2,5;Tbps");
    assertThat(
            run(
                "info" + FILES + "--edit demand,Oslo,Voss,2 --edits edits.csv --edit remove,Voss",
                0))
        .containsSubsequence(
            "Edits     set the demand Oslo → Voss to 2",
            "multiply 4 demands from Oslo by 1.5",
            "Oslo ↔ Voss (2 links) to 2.5T",
            "remove Voss, its demands and 3 links")
        .contains("Left out  \"Note\", \"Phase\"")
        .doesNotContain("warning");
    assertThat(run("info" + FILES + "--edit remove,Voss --edits edits.csv", 2))
        .contains("edits.csv:4: an earlier edit has removed the node \"Voss\"");
    assertThat(run("series" + FILES + "--edits edits.csv -o edits.csv", 2))
        .contains("is also an input");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve --period day", "plan", "igp"})
  void verifyRepeatsTheEditsWithoutTheirFile(String command) throws IOException {
    write(
        "edits.csv",
        "add,Oslo,Bergen,1,\"a, \"\"new\"\"\nroute\",3",
        "scale,,,3",
        "weight,Oslo,Bergen,2,\"a, \"\"new\"\"\nroute\"");
    run(command + FILES + "--edits edits.csv -o result.json --report page.html", 0);
    assertThat(read("page.html")).contains("\"3 edits\"", "multiply");
    String verify = "verify" + FILES + "--solution result.json";
    assertThat(run(verify + " --edits edits.csv", 0)).doesNotContain("not those");
    Files.delete(folder.resolve("edits.csv"));
    assertThat(run(verify, 0)).contains("--edit=scale,,,3");
    assertThat(run(verify + " --edit scale,,,3", 1))
        .contains("not those that the solution records");
    edit("result.json", "scale,,,3", "scale,,,4");
    run(verify, 1);
  }

  @Test
  void sideTablesMayNameWhatIsRemovedOrAdded() throws IOException {
    write("groups.csv", "group,source,target", "sea,Oslo,Bergen", "land,Oslo,Voss");
    run(
        "failures"
            + FILES
            + "--period day --groups groups.csv --groups-attr srlg -o f.json --edit"
            + " remove,Oslo,Bergen --edit add,Oslo,Voss,5",
        0);
    assertThat(FailuresFile.read(folder.resolve("f.json")))
        .extracting(result -> result.scenario().name() + result.scenario().failedLinks())
        .containsExactlyInAnyOrder("rail[0, 1, 2]", "land[0, 1, 3, 4]");

    write("paths.csv", "path", "Oslo > Bergen", "Oslo > Voss > Bergen");
    String solve =
        "solve"
            + FILES
            + "--period night --objective congestion --allowed-paths paths.csv -o s.json --edit"
            + " remove,Oslo,Bergen";
    run(solve, 0);
    assertThat(field("s.json", "value")).isEqualTo(0.15);
    assertThat(run(solve + " --edit remove,Voss,Bergen", 2))
        .contains("remove all the allowed paths from \"Oslo\" to \"Bergen\"");
  }

  @Test
  void aBareDemandIsNeverGuessedBetweenTwoUnits() throws IOException {
    write("demands.csv", "source,target,demand (Mbps)", "Oslo,Bergen,500");
    assertThat(run("info" + FILES + "--edit demand,Oslo,Voss,700", 2))
        .contains("this demand needs a unit");
    assertThat(run("info" + FILES + "--edit demand,Oslo,Voss,700M", 0)).contains("in total 1.2");
    assertThat(run("info" + FILES + "--edit demand,Oslo,Voss,700 --demand-unit Mbps", 0))
        .contains("in total 1.2");
  }

  @Test
  void anAddedCircuitWithNoWeightIsWarnedOf() throws IOException {
    assertThat(run("info" + FILES + "--edit add,Oslo,Voss,5", 0)).contains("states no weight;");
    assertThat(run("info" + FILES + "--edit add,Oslo,Voss,5,weight=2", 0))
        .doesNotContain("warning");
    // The file's one column is both cost and weight.
    run("convert" + FILES + "--edit add,Oslo,Voss,5,weight=2 -o new.csv", 0);
    assertThat(read("new.csv")).contains("Voss,Oslo,5,2,1,directed");
  }

  @Test
  void suppliesAtSeveralNodesKeepTheirBalance() throws IOException {
    write(
        "two.min",
        "p min 4 4",
        "n 1 2",
        "n 2 3",
        "n 3 -5",
        "a 1 3 0 9 1",
        "a 2 3 0 9 1",
        "a 2 4 0 9 2",
        "a 4 3 0 9 2");
    assertThat(run("solve two.min --edit scale,,,2", 2)).contains("supplies at several nodes");
    assertThat(run("solve two.min --edit remove,1", 2)).contains("supplies at several nodes");
    run("solve two.min --edit remove,2,3 -o s.json", 0);
    assertThat(field("s.json", "value")).isEqualTo(14);
    run("verify two.min --solution s.json", 0);
  }

  @Test
  void aDamagedTableIsReadOrRefusedAndNeverACrash() throws IOException {
    String table =
        "action,source,target,value,link,weight,one_way,period\n"
            + "remove,Oslo,Bergen,,north\n"
            + "add,Voss,Oslo,2.5G,x,3,yes\n"
            + "weight,Oslo,Voss,4\n"
            + "demand,Voss,Oslo,3,,,,day\n"
            + "scale,,Oslo,1.5\n"
            + "remove,Voss\n";
    List<String> inserts =
        List.of("", ",", ";", "\n", "\"", "-", "1e308", "inf", "0", "#", "=", "\u001b", "Oslo");
    Set<Integer> statuses = new HashSet<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < Integer.getInteger("mutations", 300); i++) {
      int at = random.nextInt(table.length());
      String damaged =
          table.substring(0, at)
              + inserts.get(random.nextInt(inserts.size()))
              + table.substring(Math.min(table.length(), at + random.nextInt(6)));
      Files.writeString(folder.resolve("edits.csv"), damaged);
      Outcome outcome = Outcome.of(folder, "info" + FILES + "--edits edits.csv");
      statuses.add(outcome.status());
      assertThat(outcome.out() + outcome.err()).doesNotContain("\u001b");
      assertThat(
              outcome.status() == 0
                  || (outcome.status() == 2 && outcome.err().contains("edits.csv")))
          .as("%s%s", damaged, outcome)
          .isTrue();
    }
    assertThat(statuses).containsExactlyInAnyOrder(0, 2);
  }
}
