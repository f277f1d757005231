package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The data in a report's page. */
record ReportData(JsonNode root) {
  static ReportData read(Path page) throws IOException {
    Matcher data =
        Pattern.compile("<script id=\"data\"[^>]*>(.*?)</script>").matcher(Files.readString(page));
    assertThat(data.find()).isTrue();
    return new ReportData(Served.JSON.readTree(data.group(1)));
  }

  /** Returns none if there is no such table. */
  List<JsonNode> rows(String table) {
    return Streams.stream(root.get("tables"))
        .filter(each -> each.get("name").asText().equals(table))
        .flatMap(each -> Streams.stream(each.get("rows")))
        .toList();
  }

  JsonNode viewOf(JsonNode row) {
    return root.get("views").get(row.get("view").asInt());
  }

  static double[] loads(JsonNode view) {
    return Streams.stream(view.get("loads")).mapToDouble(JsonNode::asDouble).toArray();
  }

  int linkCount() {
    return root.get("capacities").size();
  }

  double peak(JsonNode view) {
    double[] loads = loads(view);
    return IntStream.range(0, loads.length)
        .filter(e -> loads[e] > 0)
        .mapToDouble(
            e ->
                loads[e]
                    / root.at(
                            e < linkCount()
                                ? "/capacities/" + e
                                : "/resources/" + (e - linkCount()) + "/capacity")
                        .asDouble(Double.POSITIVE_INFINITY))
        .max()
        .orElse(0);
  }
}
