package io.flowpack.io.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.model.Solution;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts data, scripts and style into one HTML text. It solves nothing. */
public final class Page {
  private static final String OWN = "/io/flowpack/io/report/";

  /** The version must match the d3 dependency. */
  private static final String D3 = "META-INF/resources/webjars/d3/7.9.0/";

  private static final List<String> SCRIPTS =
      List.of("format.js", "map.js", "table.js", "chart.js", "tabs.js", "page.js");

  private Page() {}

  public static String of(String title, JsonOutput.Members content, Solution onMap)
      throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    JsonOutput.writeObject(
        JsonOutput.generator(data),
        json -> {
          json.writeStringField("title", title);
          content.writeTo(json);
          new NetworkData(onMap).writeTo(json);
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
    return Pattern.compile("/\\* (style|data|scripts) \\*/")
        .matcher(resource("report.html"))
        .replaceAll(marker -> Matcher.quoteReplacement(requireNonNull(parts.get(marker.group(1)))));
  }

  private static String resource(String name) throws IOException {
    return read(Page.class.getResourceAsStream(OWN + name), name);
  }

  private static String library(String name) throws IOException {
    return read(Page.class.getClassLoader().getResourceAsStream(D3 + name), D3 + name);
  }

  private static String read(@Nullable InputStream resource, String name) throws IOException {
    try (InputStream in = requireNonNull(resource, name + " is not on the class path")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
