package io.flowpack.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flowpack.Options;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.page.NetworkData;
import io.flowpack.io.internal.page.SolutionData;
import io.flowpack.io.internal.page.SweepData;
import io.flowpack.model.Solution;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.UpgradePlan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A page with the answer, a map and tables, which works offline and loads nothing.
 *
 * <pre>{@code
 * Report.of(solution).write("Backbone 2027", Path.of("report.html"));
 * }</pre>
 */
public final class Report {
  /** The version must match the d3 dependency. */
  private static final String D3 = "META-INF/resources/webjars/d3/7.9.0/";

  private static final List<String> SCRIPTS =
      List.of("format.js", "map.js", "table.js", "chart.js", "tabs.js", "page.js");

  private final Solution solution;
  private final Function<Options, JsonOutput.Members> content;
  private final Options options;

  private Report(Solution solution, Function<Options, JsonOutput.Members> content) {
    this(solution, content, Options.defaults());
  }

  private Report(
      Solution solution, Function<Options, JsonOutput.Members> content, Options options) {
    this.options = options;
    this.solution = solution;
    this.content = content;
  }

  /** Returns the report of a solution. */
  public static Report of(Solution solution) {
    return new Report(solution, options -> new SolutionData(solution, Optional.empty(), options));
  }

  /** Returns the report of a solution for the upgrade objective, with a plan in whole modules. */
  public static Report of(Solution solution, UpgradePlan modules) {
    return new Report(
        solution, options -> new SolutionData(solution, Optional.of(modules), options));
  }

  /** Returns the report of a failure sweep. */
  public static Report of(FailureSweep sweep) {
    return new Report(sweep.intact(), options -> new SweepData(sweep));
  }

  /**
   * Returns this report with other options for the solves that confirm what more capacity gains.
   */
  public Report within(Options options) {
    return new Report(solution, content, options);
  }

  /** Replaces the file by a whole new page, or leaves it as it was. */
  public void write(String title, Path file) throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    JsonOutput.writeObject(
        JsonOutput.generator(data),
        json -> {
          json.writeStringField("title", title);
          content.apply(options).writeTo(json);
          new NetworkData(solution).writeTo(json);
        });
    StringBuilder scripts =
        new StringBuilder("/* d3: " + library("LICENSE") + " */\n" + library("dist/d3.min.js"));
    for (String script : SCRIPTS) {
      scripts.append(";\n").append(resource(script));
    }
    Map<String, String> parts =
        Map.of(
            "style",
            resource("report.css"),
            "data",
            data.toString(UTF_8),
            "scripts",
            scripts.toString());
    // One pass, so that nothing from the input is ever searched for a marker.
    String page =
        Pattern.compile("/\\* (style|data|scripts) \\*/")
            .matcher(resource("report.html"))
            .replaceAll(
                marker -> Matcher.quoteReplacement(requireNonNull(parts.get(marker.group(1)))));
    OutputFile.writeText(file, out -> out.write(page));
  }

  private static String resource(String name) throws IOException {
    return read(Report.class.getResourceAsStream(name), name);
  }

  private static String library(String name) throws IOException {
    return read(Report.class.getClassLoader().getResourceAsStream(D3 + name), D3 + name);
  }

  private static String read(@Nullable InputStream resource, String name) throws IOException {
    try (InputStream in = requireNonNull(resource, name + " is not on the class path")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
