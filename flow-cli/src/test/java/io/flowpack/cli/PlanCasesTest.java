package io.flowpack.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans worked by hand, where two features meet. */
class PlanCasesTest extends CommandTestBase {
  private static final String DEMANDS = "source,target,demand";

  /** Returns the summary of a plan that verifies. */
  private String plan(String options) {
    String summary = run("plan links.csv demands.csv -o plan.json " + options, 0);
    run("verify links.csv demands.csv --solution plan.json", 0);
    return summary;
  }

  private void writeAnEmptyReverse() throws IOException {
    write(
        "links.csv",
        "source,target,capacity,igp_weight",
        "x,y,8,1",
        "y,x,0,1",
        "y,z,90,1",
        "z,x,90,1");
    write("demands.csv", DEMANDS, "x,y,11", "y,x,40");
  }

  @Test
  void anEcmpPlanCarriesWhatItsPurchaseDrawsToAnEmptyLink() throws IOException {
    writeAnEmptyReverse();
    assertThat(plan("--routing ecmp --intact --upgraded-network new.csv"))
        .contains("at a cost of 40,");
    assertThat(run("ecmp new.csv demands.csv", 0)).contains("(ECMP) peaks at 100%");
  }

  @Test
  void anEcmpPlanIsVerifiedOnTheNetworkAsItWillBe() throws IOException {
    writeAnEmptyReverse();
    plan("--routing ecmp --intact");
    Files.writeString(
        folder.resolve("plan.json"),
        read("plan.json")
            .replace("40.0", "4.0")
            .replaceFirst("\"gap\": [^,]*", "\"gap\": null")
            .replaceFirst("\"bound\": [^,]*", "\"bound\": 0")
            .replaceFirst("(?s)\"proof\": .*?\"outages", "\"proof\": [], \"outages"));
    assertThat(run("verify links.csv demands.csv --solution plan.json", 1))
        .contains("ECMP peaks at 10.0");
  }

  @Test
  void anEcmpPlanLeavesClosedWhatAnotherPurchaseRelieves() throws IOException {
    // Opening y → x takes the traffic off y → z, whose own empty reverse would draw 70.
    write(
        "links.csv",
        "source,target,capacity,igp_weight",
        "x,y,8,1",
        "y,x,0,1",
        "y,z,5,1",
        "z,y,0,1",
        "z,x,90,2",
        "z,w,90,1",
        "w,y,90,1");
    write("demands.csv", DEMANDS, "x,y,11", "y,x,6", "z,y,70");
    assertThat(plan("--routing ecmp --intact")).contains("to 1 circuit, at a cost of 6,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"y,z,duplex,0,70", "y,z,duplex,3,inf"})
  void theBoundUnderEcmpIsForTheTrafficThatThePlanCarries(String detour) throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,upgrade_cost",
        "x,y,duplex,8,1",
        "x,z,duplex,0,70",
        detour);
    write("demands.csv", DEMANDS, "x,y,11");
    assertThat(plan("--routing ecmp"))
        .contains("at a cost of 3,", "no plan for the same traffic costs less.");
  }

  @Test
  void underEcmpADemandThatOnlyAnOfferReachesIsSkipped() throws IOException {
    write("links.csv", "source,target,direction,capacity", "x,y,shared,8", "y,z,shared,0");
    write("demands.csv", DEMANDS, "x,z,4", "x,y,2");
    assertThat(plan("--routing ecmp --intact --skip-unreachable"))
        .contains("no path: 1 demand. For the rest, nothing need be bought");
    assertThat(plan("--intact --skip-unreachable")).contains("at a cost of 4,");
    write("demands.csv", DEMANDS, "x,z,4");
    assertThat(run("plan links.csv demands.csv --routing ecmp --skip-unreachable", 3))
        .contains("no demand is left")
        .doesNotContain("--skip-unreachable");
  }

  @Test
  void anOfferDoesNotShortenTheBaseOfAStretch() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,upgrade_cost,latency",
        "x,y,shared,50,1,6",
        "y,z,shared,50,1,6",
        "x,z,shared,0,900,2");
    write("demands.csv", DEMANDS, "x,z,7");
    assertThat(plan("--intact --max-stretch 1.5")).contains("Nothing need be bought");
    assertThat(run("solve links.csv demands.csv --objective upgrade --max-stretch 1.5", 0))
        .contains("without added capacity", "Paths are 1× the least latency");
  }

  @ParameterizedTest
  @CsvSource({"3, 60", "60, 3"})
  void aModuleCostsTheHighestPriceOnItsCircuit(int there, int back) throws IOException {
    write("links.csv", "source,target,capacity,modules", "x,y,2,8:" + there, "y,x,2,8:" + back);
    write("demands.csv", DEMANDS, "y,x,7");
    assertThat(plan("--intact")).contains("at a cost of 60,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--pairs", "--pairs --sample 3"})
  void survivingTwoFailuresIncludesOne(String options) throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity",
        "x,y,shared,60",
        "y,z,shared,2",
        "z,x,shared,2");
    write("demands.csv", DEMANDS, "x,y,30");
    assertThat(plan(options)).contains("at a cost of 56,");
    assertThat(run("igp links.csv demands.csv " + options, 0))
        .contains("stays at 1,500%, which no routing of any kind can beat");
    assertThat(run("failures links.csv demands.csv " + options, 0))
        .contains("Of 3 scenarios", "--circuits adds those");
  }

  @Test
  void aPurchaseThatOnlyBreaksATieIsNotForced() throws IOException {
    // Divided by its target, the demand is 0.3 and a hair, of which 0.1 fits today.
    write("links.csv", "source,target,direction,capacity", "x,y,shared,0.1");
    write("demands.csv", DEMANDS, "x,y,0.27");
    plan("--intact --target-utilization 0.9 --module-size 0.2:1");
    assertThat(read("plan.json")).contains("\"forced\":true");
    write("links.csv", "source,target,direction,capacity", "x,y,shared,0.3");
    edit("plan.json", "\"bound\": [^,]*,\\s*\"gap\": [^,]*", "\"bound\": 0, \"gap\": null");
    edit("plan.json", "certified", "feasible");
    edit("plan.json", "(?s)\"proof\": .*?\"outages", "\"proof\": [], \"outages");
    edit("plan.json", "\"module_bound\": [^,]*,", "");
    edit("plan.json", "(?s),\\s*\"module_proof\".*", "}");
    assertThat(run("verify links.csv demands.csv --solution plan.json", 1))
        .contains("is stated not to fit without the purchase");
  }

  @Test
  void aSetupCostIsPaidOnceAndOnlyForANewCircuit() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,upgrade_cost,setup cost",
        "x,y,duplex,1,3,99",
        "x,y,duplex,0,1,€10",
        "x,z,duplex,0,1,",
        "z,y,duplex,0,1,5");
    write("demands.csv", DEMANDS, "x,y,5", "y,x,5");
    assertThat(plan("--intact"))
        .contains("at a cost of €12,", "no plan costs less")
        .doesNotContain("setup costs");
    assertThat(plan("--intact --demand-scale 2 --module-size 4 --upgraded-network new.csv"))
        .contains(
            "at a cost of €22,",
            "That includes €10 in setup costs, for 1 new circuit.",
            "Proved: no plan in whole modules costs less.");
    assertThat(read("new.csv")).contains("setup_cost");
    edit("plan.json", "\"setup_cost\":10", "\"setup_cost\":1");
    assertThat(run("verify links.csv demands.csv --solution plan.json", 1))
        .contains("is stated as 1.0 but is 10.0");
    assertThat(run("solve links.csv demands.csv --objective upgrade", 2))
        .contains("has a setup cost", "plan --intact");
    assertThat(run("solve links.csv demands.csv --objective upgrade --ignore-column setup_cost", 0))
        .contains("\"setup cost\" in links.csv");
  }

  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  void closingCircuitsEndsThoughEachBatchCutsADemandOff() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,upgrade_cost,setup_cost",
        "x,y,duplex,0,0,30",
        "x,y,duplex,0,0,20",
        "y,z,duplex,0,1,5");
    write("demands.csv", DEMANDS + ",protected", "x,z,13,no");
    assertThat(plan("")).contains("at a cost of 38,");
  }

  /** The releases so far left that column out, and said nothing of setup costs in their files. */
  @Test
  void aPlanFromBeforeSetupCostsStillHoldsAndSaysSo() throws IOException {
    write("links.csv", "source,target,capacity,upgrade_cost", "x,y,0,2");
    write("demands.csv", DEMANDS, "x,y,5");
    plan("--intact");
    write("links.csv", "source,target,capacity,upgrade_cost,setup_cost", "x,y,0,2,7");
    run("verify links.csv demands.csv --solution plan.json", 1);
    edit("plan.json", "\"setup_costs\": true,", "");
    assertThat(run("verify links.csv demands.csv --solution plan.json", 0))
        .contains("at a cost of 10,", "That leaves out 7 in setup costs");
  }

  @Test
  void sentencesSayWhatIsMeant() throws IOException {
    write("links.csv", "source,target,direction,capacity", "x,y,shared,100", "x,y,shared,100");
    write("demands.csv", DEMANDS, "x,y,275");
    assertThat(plan(""))
        .contains("at a cost of 350,", "this is optimal", "x ↔ y #1", "x ↔ y #2", "x-y #2 fails")
        .doesNotContain("349.9");
    assertThat(plan("--intact")).contains("needed when", "nothing fails");
    assertThat(run("failures links.csv demands.csv", 0))
        .contains("Each peak is proved to be that of the best rerouting", "x ↔ y #2");
    write(
        "links.csv",
        "source,target,direction,capacity,name",
        "x,y,shared,100,sea",
        "y,x,shared,100,land");
    assertThat(run("solve links.csv demands.csv", 0)).contains("x ↔ y (sea)", "y ↔ x (land)");
    write("links.csv", "source,target,direction,capacity", "x,y,shared,100", "y,x,shared,100");
    assertThat(plan("--assume separate-rows")).contains("x ↔ y #1", "y ↔ x #2", "y-x #2 fails");
  }

  @Test
  void aCircuitWithManySizesIsPlanned() throws IOException {
    write(
        "links.csv",
        "source,target,capacity,modules",
        "x,y,1,"
            + IntStream.range(0, 35)
                .mapToObj(i -> (700 + 5 * i) + ":" + (700 + 4.9 * i))
                .collect(joining(" ")));
    write("demands.csv", DEMANDS, "x,y,987654");
    assertThat(plan("--intact")).contains("Certified");
    assertThat(plan("--intact --routing ecmp")).contains("at a cost of 983,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", "failures", "igp"})
  void moreScenariosThanTheHeapHoldsAreRefusedWithTheirCount(String command) throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity",
        IntStream.range(0, 60_000)
            .mapToObj(i -> i + "," + (i + 1) + ",shared,1")
            .collect(joining("\n")));
    write("demands.csv", DEMANDS, "0,1,1");
    assertThat(run(command + " links.csv demands.csv --circuits --pairs", 2))
        .contains("1,800,030,001 scenarios", "--sample N", "-Xmx");
  }
}
