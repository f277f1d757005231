package io.flowpack.io.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import io.flowpack.Options;
import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.answers.Drawing;
import io.flowpack.io.internal.answers.Premises;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.output.OutputFile;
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
  private static final String OWN = "/io/flowpack/io/report/";

  /** The version must match the d3 dependency. */
  private static final String D3 = "META-INF/resources/webjars/d3/7.9.0/";

  private static final List<String> SHARED_SCRIPTS =
      List.of(
          "format", "network", "colours", "camera", "map", "search", "table", "chart", "tables",
          "page");

  private static final Pattern MARKER = Pattern.compile("<!-- (\\w+) -->");

  /**
   * Returns a page that holds an answer, and loads nothing. Unless places are given, the answer's
   * own network is laid out.
   */
  public static Page report(
      Answer.Mapped answer, Premises premises, Optional<Places> given, Options options)
      throws IOException {
    Drawing drawing = PageData.draw(answer, options);
    Places places = given.orElseGet(() -> new Places(drawing.network, List.of()));
    JsonObject data = PageData.of(drawing, premises, places).and("places", places.json());
    return of(
        "",
        "<script id=\"data\" type=\"application/json\">" + data.text() + "</script>",
        resource("report.js"),
        "'none'");
  }

  /** Returns the same page with controls and no data, for which its script calls its server. */
  public static Page live(String moreStyle, String controls, String script) throws IOException {
    return of(moreStyle, controls, script, "'self'");
  }

  private static Page of(String moreStyle, String content, String ownScript, String mayCall)
      throws IOException {
    String style = resource("report.css") + moreStyle;
    String script =
        "/* d3: "
            + library("LICENSE")
            + " */\n"
            + "/* The outlines of land are from Apache ECharts, under the Apache License 2.0. */\n"
            + library("dist/d3.min.js")
            + scripts(Page.class, OWN, SHARED_SCRIPTS)
            + ";\n"
            + ownScript;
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
            .matcher(resource("report.html"))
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

  /** Returns the scripts of these names as one, from a folder of resources in a class's module. */
  public static String scripts(Class<?> beside, String folder, List<String> names)
      throws IOException {
    StringBuilder scripts = new StringBuilder();
    for (String name : names) {
      scripts.append(";\n").append(resource(beside, folder + name + ".js"));
    }
    return scripts.toString();
  }

  public static String resource(Class<?> beside, String path) throws IOException {
    return read(beside.getResourceAsStream(path), path);
  }

  private static String resource(String name) throws IOException {
    return resource(Page.class, OWN + name);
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
