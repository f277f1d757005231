package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every output draws the same tables. */
class ResultTablesTest extends CommandTestBase {
  private static final String NORDIC = " samples/nordic.graphml samples/nordic-demands.csv";
  private static final String DAY = " samples/nordic.graphml samples/nordic-day.csv";

  private List<NamedCsvRecord> table(String name) throws IOException {
    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().ofNamedCsvRecord(folder.resolve("tables/" + name + ".csv"))) {
      return csv.stream().toList();
    }
  }

  private String runWithTables(String line) {
    return run(line + " --tables-csv " + folder.resolve("tables"), 0);
  }

  @ParameterizedTest
  @CsvSource({
    "solve" + NORDIC + ", bottlenecks links demands paths",
    "solve" + NORDIC + " --objective fair --demand-scale 2, levels links demands paths",
    "solve" + NORDIC + " --objective upgrade --demand-scale 2, upgrades links demands paths",
    "failures" + NORDIC + ", scenarios links",
    "failures" + NORDIC + " --nodes --worst 2, highest_peaks most_cut_off scenarios",
    "plan" + NORDIC + " --nodes, purchases outages",
    "series" + DAY + ", periods",
    "availability"
        + NORDIC
        + " --unavailability 1% --node-unavailability 1%, failures components cut_off",
    "igp" + NORDIC + " --max-changes 2, links changes",
    "ecmp" + NORDIC + ", links",
    "matrix game samples/penalty-kicks.csv, columns rows"
  })
  void eachTableHasTheFiguresOfTheResultFile(String line, String names) throws IOException {
    runWithTables(line + " -o result.json");
    List<String> expected = Splitter.on(' ').splitToList(names);
    assertThat(folder.resolve("tables").toFile().list())
        .containsExactlyInAnyOrderElementsOf(Lists.transform(expected, name -> name + ".csv"));
    JsonNode result = new ObjectMapper().readTree(read("result.json"));
    for (String name : expected) {
      List<NamedCsvRecord> rows = table(name);
      assertThat(rows).as(name).isNotEmpty();
      if (result.has(name)) {
        assertThat(rows).as(name).hasSize(result.get(name).size());
        for (int r = 0; r < rows.size(); r++) {
          NamedCsvRecord row = rows.get(r);
          result.get(name).get(r).properties().stream()
              .filter(field -> field.getValue().isNumber())
              .forEach(
                  field ->
                      assertThat(Double.parseDouble(row.getField(field.getKey())))
                          .isEqualTo(field.getValue().asDouble()));
        }
      }
    }
  }

  @Test
  void infoAndDeduceHaveTablesToo() throws IOException {
    runWithTables("info samples/campus-links.csv");
    assertThat(table("uses")).extracting(row -> row.getField("use")).contains("capacity");
    runWithTables("deduce samples/baltic-isis.txt --totals samples/baltic-totals.csv");
    assertThat(table("demands"))
        .hasSize(56)
        .extracting(row -> row.getField("unit"))
        .containsOnly("Gbit/s");
  }

  @Test
  void aPurchaseIsRoundedUpForPeopleAndExactForPrograms() throws IOException {
    write("links.csv", "source,target,capacity", "=x,y,10G");
    write("demands.csv", "source,target,demand", "=x,y,11.23412G");
    assertThat(runWithTables("plan links.csv demands.csv --intact --report plan.html"))
        .containsPattern("=x → y +10G +1.235G");
    assertThat(read("plan.html")).contains("\"10G\",\"1.235G\"");
    NamedCsvRecord bought = table("purchases").get(0);
    assertThat(Double.parseDouble(bought.getField("added")))
        .isCloseTo(1.23412e9, withinPercentage(1e-3));
    assertThat(List.of(bought.getField("source"), bought.getField("unit")))
        .containsExactly("'=x", "bit/s");
  }

  @Test
  void noTableReplacesAnInput() throws IOException {
    write("links.csv", "source,target,capacity,direction", "x,y,10,shared");
    assertThat(run("solve links.csv --all-pairs 1 --tables-csv " + folder, 2))
        .contains("holds links.csv");
    assertThat(run("solve links.csv --all-pairs 1 --tables-csv links.csv", 2))
        .contains("is a file");
    assertThat(read("links.csv")).contains("x,y,10,shared");
  }
}
