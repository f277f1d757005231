package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a router's database and its counters to failures, a plan and new weights. */
class RouterCommandsTest extends CommandTestBase {
  private static final String DUMP = " samples/baltic-isis.txt ";
  private static final String NETWORK = DUMP + "--interfaces samples/baltic-interfaces.csv ";
  private static final String COUNTED =
      NETWORK + "--counters samples/baltic-counters.csv --totals samples/baltic-totals.csv ";

  private double figure(String file, String field) throws IOException {
    Matcher found = Pattern.compile("\"" + field + "\": ?([\\d.E-]+)").matcher(read(file));
    assertThat(found.find()).isTrue();
    return Double.parseDouble(found.group(1));
  }

  @Test
  void theWrittenDemandsGiveWhatTheCountersGive() throws IOException {
    assertThat(run("deduce" + COUNTED + "-o demands.csv", 0))
        .contains("Wrote 56 demands")
        .doesNotContain("warning");
    run("ecmp" + DUMP + "demands.csv --strict -o file.json", 0);
    assertThat(run("ecmp" + COUNTED + "-o counted.json", 0))
        .contains("deduced with a gravity model");
    assertThat(figure("file.json", "ecmp_congestion"))
        .isEqualTo(figure("counted.json", "ecmp_congestion"));
    assertThat(run("solve" + COUNTED + "demands.csv -o solution.json", 0))
        .contains("the demand file as a prior");
    run("verify" + DUMP + "demands.csv --solution solution.json", 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--nodes --groups-attr srlg",
        "--pairs",
        "--edit remove,riga,vilnius --demand-scale 2",
        "--edit remove,tartu"
      })
  void theWorstPossiblePeakVerifiesUnlessItIsForged(String more) throws IOException {
    assertThat(run("failures" + COUNTED + "--routing ecmp -o found.json " + more, 0))
        .contains("never above");
    assertThat(run("verify" + DUMP + "--solution found.json", 0))
        .contains("never above", "Not checked: ", "scenarios");
    edit("found.json", "(\"worst_possible\": \\{\"congestion\":[^,]*,\"bound\":)[^,]*", "$10.5");
    assertThat(run("verify" + DUMP + "--solution found.json", 1))
        .contains("the bound is stated as 0.5");
  }

  @Test
  void aPlanForTheWorstPossibleSurvivesIt() throws IOException {
    run("plan" + COUNTED + "--routing ecmp -o usual.json", 0);
    assertThat(
            run(
                "plan"
                    + COUNTED
                    + "--routing ecmp --worst-possible -o plan.json --upgraded-network new.graphml",
                0))
        .contains("any traffic within the counters and totals")
        .doesNotContain("would do");
    assertThat(figure("plan.json", "value")).isGreaterThan(figure("usual.json", "value"));
    assertThat(run("verify" + DUMP + "--solution plan.json", 0)).contains("any traffic within");
    assertThat(
            run(
                "failures new.graphml --counters samples/baltic-counters.csv --totals"
                    + " samples/baltic-totals.csv --routing ecmp --epsilon 1e-6",
                0))
        .containsPattern("never above 10[01]%");
    assertThat(run("verify" + DUMP + "--solution plan.json --demand-scale 1.001", 1))
        .contains("other counters");
    assertThat(run("verify" + DUMP + "--solution plan.json --nodes --circuits --pairs", 1))
        .contains("rejected");
  }

  @Test
  void whatTheCountersDoNotLimitIsSaid() throws IOException {
    write("one.csv", "source,target,load", "riga,tartu,5G");
    assertThat(run("failures" + DUMP + "--counters one.csv --routing ecmp -o open.json", 0))
        .contains("nothing limits");
    assertThat(read("open.json")).contains("\"congestion\":null,\"bound\":null");
    assertThat(run("verify" + DUMP + "--solution open.json --counters one.csv", 0))
        .contains("nothing limits");
    assertThat(run("plan" + DUMP + "--counters one.csv --routing ecmp --worst-possible", 2))
        .contains("no counter sees");
    assertThat(run("failures" + COUNTED + "--routing ecmp --edit scale,,,2", 0))
        .contains("no worst possible peak")
        .doesNotContain("never above");
    assertThat(run("plan" + COUNTED + "--worst-possible", 2)).contains("needs --routing ecmp");
    assertThat(run("deduce" + DUMP + "-o demands.csv", 2)).contains("needs --counters");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "frr | interface \\w+GigE0/0/0/\\d\\n"
            + " isis metric level-2 \\d+\\n"
            + "exit\\n"
            + "(.*\\n"
            + ")*! undo:  isis metric level-2 \\d+",
        "iosxr | router isis core interface (\\S+) address-family ipv4 unicast metric \\d+ level"
            + " 2\\n"
            + "(.*\\n"
            + ")*commit\\n"
            + "! undo: router isis core interface \\1 ",
        "junos | set protocols isis interface (\\S+) level 2 metric \\d+\\n"
            + "(.*\\n"
            + ")*commit\\n"
            + "# undo: set protocols isis interface \\1 "
      })
  void newWeightsAreWrittenWithTheirUndoing(String syntax, String pattern) throws IOException {
    run("igp" + COUNTED + "--max-changes 2 --config new.conf --config-for " + syntax, 0);
    assertThat(read("new.conf")).containsPattern(pattern);
  }

  @Test
  void noNameBecomesACommand() throws IOException {
    String options = " --all-pairs 1G --config new.conf --config-for frr";
    assertThat(run("igp" + DUMP + options, 2)).contains("--interfaces gives its name");
    assertThat(run("igp" + NETWORK + "--edit weight,riga,tartu,5" + options, 2))
        .contains("none may be edited");
    Files.copy(Path.of("../samples/baltic-interfaces.csv"), folder.resolve("ports.csv"));
    edit("ports.csv", "HundredGigE0/0/0/0", "\"eth0\nno router isis core\"");
    assertThat(run("igp" + DUMP + "--interfaces ports.csv" + options, 2))
        .contains("is no name that a router takes");
    assertThat(folder.resolve("new.conf")).doesNotExist();
  }

  @Test
  void aDrainedLinkStaysDrained() throws IOException {
    Files.copy(Path.of("../samples/baltic-isis.txt"), folder.resolve("dump.txt"));
    edit("dump.txt", "Metric: 20 ( +IS-Extended tartu)", "Metric: 16777214$1");
    write("demands.csv", "source,target,demand", "tallinn,tartu,150");
    String newWeight = "tallinn → tartu +16,777,21";
    assertThat(run("igp dump.txt demands.csv", 0)).doesNotContainPattern(newWeight);
    edit("dump.txt", "16777214", "16777213");
    assertThat(run("igp dump.txt demands.csv", 0)).containsPattern(newWeight);
  }

  @Test
  void aSegmentFailsAndIsBoughtAsOneAndKeepsItsWeights() throws IOException {
    write(
        "lan.csv",
        "source,target,direction,capacity,metric,shared_segment",
        "a,b,duplex,10,1,lan",
        "a,c,duplex,10,1,lan",
        "b,c,duplex,10,1,lan",
        "a,b,duplex,20,5,",
        "b,c,duplex,20,5,");
    write("demands.csv", "source,target,demand", "a,c,15", "b,c,1");
    assertThat(run("failures lan.csv demands.csv", 0)).contains("segment lan", "3 scenarios");
    assertThat(
            run(
                "plan lan.csv demands.csv --routing ecmp -o plan.json --upgraded-network new.csv",
                0))
        .containsPattern("segment lan +10 +6 +6");
    run("verify lan.csv demands.csv --solution plan.json", 0);
    assertThat(run("failures new.csv demands.csv", 0)).contains("segment lan");
    assertThat(run("info lan.csv --edit remove,a,c", 0))
        .contains("the rest of their shared segment stays");
    run("igp lan.csv demands.csv --symmetric --changes-csv changes.csv", 0);
    assertThat(read("changes.csv")).doesNotContainPattern("(?m)^weight,[0-5],");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Default | master | set protocols isis interface ge-0/0/",
        "metro | master | set protocols isis-instance metro interface ge-0/0/",
        "Default | blue | set routing-instances blue protocols isis interface ge-0/0/"
      })
  void aJunosConfigurationIsForTheInstanceOfTheDump(
      String instance, String routingInstance, String command) throws IOException {
    String lsp =
        "%s.00-00 Sequence: 0x9, Checksum: 0xebe7, Lifetime: 900 secs\n"
            + " IS neighbor: %s.00 Metric: 10\n"
            + " IS neighbor: %s.00 Metric: 10";
    assertThat(
            configuration(
                "junos",
                "a",
                "b",
                "c",
                "IS-IS level 2 link-state database:",
                "ISIS instance: " + instance + ", Routing Instance: " + routingInstance,
                lsp.formatted("a", "b", "c"),
                lsp.formatted("b", "a", "c"),
                lsp.formatted("c", "a", "b")))
        .contains(command);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "0.0.0.0"})
  void anOspfAreaIsSpelledAsInTheDump(String area) throws IOException {
    String link =
        " Link connected to: another Router (point-to-point)\n"
            + " (Link ID) Neighboring Router ID: 192.0.2.%s\n"
            + " TOS 0 Metrics: 10\n";
    String lsa =
        "LS age: 5\nLS Type: Router Links\nLink State ID: 192.0.2.%1$s\nAdvertising Router: 192.0.2.%1$s\n"
            .concat(link.replace("%s", "%2$s") + link.replace("%s", "%3$s"));
    assertThat(
            configuration(
                "iosxr",
                "192.0.2.1",
                "192.0.2.2",
                "192.0.2.3",
                "OSPF Router with ID (192.0.2.1) (Process ID core)",
                "Router Link States (Area " + area + ")",
                lsa.formatted(1, 2, 3),
                lsa.formatted(2, 1, 3),
                lsa.formatted(3, 1, 2)))
        .contains("router ospf core area " + area + " interface ge-0/0/");
  }

  /** Tunes a triangle in which the first router must split its traffic to the second. */
  private String configuration(
      String syntax, String first, String second, String third, String... dump) throws IOException {
    write("dump.txt", dump);
    List<String> routers = List.of(first, second, third);
    List<String> ports = Lists.newArrayList("router,neighbor,interface,speed");
    for (int port = 0; port < 6; port++) {
      ports.add(
          routers.get(port / 2)
              + ","
              + routers.get((port / 2 + 1 + port % 2) % 3)
              + ",ge-0/0/"
              + port
              + ",10G");
    }
    write("ports.csv", ports.toArray(String[]::new));
    write("demands.csv", "source,target,demand", first + "," + second + ",16G");
    run(
        "igp dump.txt demands.csv --interfaces ports.csv --config new.conf --config-for " + syntax,
        0);
    return read("new.conf");
  }
}
