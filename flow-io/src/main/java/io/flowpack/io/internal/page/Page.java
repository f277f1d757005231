package io.flowpack.io.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.hash.Hashing;
import io.flowpack.Options;
import io.flowpack.io.Caveats;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Data, scripts and style in one HTML text.
 *
 * @param policy the content security policy, under which only its own script and style apply
 */
public record Page(String html, String policy) {
  private static final String OWN = "/io/flowpack/io/";

  /** The version must match the d3 dependency. */
  private static final String D3 = "META-INF/resources/webjars/d3/7.9.0/";

  private static final List<String> SHARED_SCRIPTS =
      List.of("format", "colours", "map", "table", "chart", "tabs", "page");

  private static final List<String> WORKBENCH_SCRIPTS =
      List.of(
          "calls",
          "edits",
          "live",
          "state",
          "gestures",
          "picks",
          "forms",
          "jobs",
          "saving",
          "workbench");

  private static final Pattern MARKER = Pattern.compile("<!-- (\\w+) -->");

  /** Returns a page that holds a result, and loads nothing. */
  public static Page report(
      String title, PageContent content, Optional<Caveats> caveats, Options options)
      throws IOException {
    JsonOutput.Members result = content.data(options);
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    JsonOutput.writeObject(
        JsonOutput.generator(data),
        json -> {
          json.writeStringField("title", title);
          if (caveats.isPresent()) {
            writeCaveats(json, caveats.get());
          }
          result.writeTo(json);
          new MapData(content.network).writeTo(json);
        });
    return of(
        resource("report/report.css"),
        "<script id=\"data\" type=\"application/json\">" + data.toString(UTF_8) + "</script>",
        scripts("report/", List.of("report")),
        "'none'");
  }

  public static void writeCaveats(JsonGenerator json, Caveats caveats) throws IOException {
    json.writeObjectFieldStart("caveats");
    JsonOutput.writeTexts(json, "Unknown", caveats.unknown());
    JsonOutput.writeTexts(json, "Assumed", caveats.assumed());
    JsonOutput.writeTexts(json, "Left out", caveats.leftOut());
    json.writeEndObject();
  }

  /** Returns the same page with controls and no data, for which it calls its server. */
  public static Page workbench() throws IOException {
    return of(
        resource("report/report.css") + resource("workbench/workbench.css"),
        resource("workbench/workbench.html"),
        scripts("workbench/", WORKBENCH_SCRIPTS),
        "'self'");
  }

  private static Page of(String style, String content, String ownScripts, String mayCall)
      throws IOException {
    String script =
        "/* d3: "
            + library("LICENSE")
            + " */\n"
            + "/* The outlines of land are from Apache ECharts, under the Apache License 2.0. */\n"
            + library("dist/d3.min.js")
            + scripts("report/", SHARED_SCRIPTS)
            + ownScripts;
    String policy =
        "default-src 'none'; script-src "
            + hash(script)
            + "; style-src "
            + hash(style)
            + "; img-src data:; connect-src "
            + mayCall
            + "; base-uri 'none'; form-action 'none'";
    Map<String, String> parts =
        Map.of(
            "policy", "<meta http-equiv=\"Content-Security-Policy\" content=\"" + policy + "\" />",
            "style", "<style>" + style + "</style>",
            "content", content,
            "script", "<script>" + script + "</script>");
    // One pass, so that nothing from the input is ever searched for a marker.
    return new Page(
        MARKER
            .matcher(resource("report/report.html"))
            .replaceAll(
                marker -> Matcher.quoteReplacement(requireNonNull(parts.get(marker.group(1))))),
        policy);
  }

  /** Replaces the file by a whole new page, or leaves it as it was. */
  public void write(Path file) throws IOException {
    OutputFile.writeText(file, out -> out.write(html));
  }

  private static String hash(String text) {
    return "'sha256-"
        + Base64.getEncoder().encodeToString(Hashing.sha256().hashString(text, UTF_8).asBytes())
        + "'";
  }

  private static String scripts(String folder, List<String> names) throws IOException {
    StringBuilder scripts = new StringBuilder();
    for (String name : names) {
      scripts.append(";\n").append(resource(folder + name + ".js"));
    }
    return scripts.toString();
  }

  private static String resource(String name) throws IOException {
    return read(Page.class.getResourceAsStream(OWN + name), name);
  }

  private static String library(String name) throws IOException {
    return read(Page.class.getClassLoader().getResourceAsStream(D3 + name), D3 + name);
  }

  /** A browser drops the carriage returns before it takes a hash. */
  private static String read(@Nullable InputStream resource, String name) throws IOException {
    try (InputStream in = requireNonNull(resource, name + " is not on the class path")) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
