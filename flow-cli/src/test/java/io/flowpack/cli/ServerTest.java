package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the workbench's server refuses, on loopback, and that it lives on afterwards. */
class ServerTest extends CommandTestBase {
  private static final String FILES = "samples/nordic.graphml samples/nordic-day.csv";

  private static Served served;

  @BeforeAll
  static void start() throws IOException {
    served = new Served(Path.of("."), FILES);
  }

  @AfterEach
  void itLivesOn() {
    assertThat(served.evaluate("{}").get("period").asText()).isEqualTo("00:00");
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  /** HttpClient does not let a test choose the Host. */
  private static String raw(String requestLine, String... headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), served.port)) {
      String request =
          requestLine
              + " HTTP/1.1\r\n"
              + String.join("\r\n", headers)
              + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static String host() {
    return "Host: 127.0.0.1:" + served.port;
  }

  private static String token() {
    return "Authorization: Bearer " + served.token;
  }

  @Test
  void everyDescribedCallExistsAndNeedsTheToken() throws IOException {
    List<String> calls = new ArrayList<>();
    Served.API
        .get("paths")
        .properties()
        .forEach(
            path ->
                path.getValue().properties().stream()
                    .filter(method -> method.getValue().has("responses"))
                    .forEach(
                        method ->
                            calls.add(
                                Ascii.toUpperCase(method.getKey())
                                    + " "
                                    + path.getKey().replace("{id}", "0"))));
    assertThat(calls).hasSize(6);
    for (String call : calls) {
      assertThat(raw(call, host())).startsWith("HTTP/1.1 401").contains("{\"error\":");
      assertThat(raw(call, host(), token() + "0")).startsWith("HTTP/1.1 401");
      assertThat(raw(call, host(), token()))
          .doesNotContain("HTTP/1.1 401", "HTTP/1.1 405", "nothing at this path");
    }
    assertThat(raw("GET /api/other", host())).startsWith("HTTP/1.1 401");
    assertThat(raw("GET /api/network?token=" + served.token, host())).startsWith("HTTP/1.1 401");
  }

  @Test
  void otherSitesAreKeptOut() throws IOException {
    String call = "GET /api/network";
    assertThat(
            raw(
                call,
                "Host: localhost:" + served.port,
                token(),
                "Origin: http://localhost:" + served.port))
        .startsWith("HTTP/1.1 200");
    assertThat(raw(call, "Host: other.test:" + served.port, token())).startsWith("HTTP/1.1 403");
    assertThat(raw("GET /", "Host: 127.0.0.1")).startsWith("HTTP/1.1 403");
    for (String origin : List.of("http://other.test", "null", "http://127.0.0.1:1")) {
      assertThat(raw(call, host(), token(), "Origin: " + origin))
          .startsWith("HTTP/1.1 403")
          .doesNotContain("Access-Control");
    }
  }

  @Test
  void thePageHoldsNoDataAndNoFileIsServed() throws IOException {
    String page = raw("GET /", host());
    assertThat(page).startsWith("HTTP/1.1 200").doesNotContain("Oslo", served.token);
    assertThat(page.substring(0, page.indexOf("\r\n\r\n")))
        .contains("default-src 'none'", "script-src 'sha256-", "frame-ancestors 'none'", "nosniff")
        .doesNotContain("unsafe", "Jetty");
    for (String path :
        List.of(
            "/pom.xml",
            "/../pom.xml",
            "/%2e%2e/pom.xml",
            "/api/../pom.xml",
            "/io/flowpack/io/report/map.js")) {
      assertThat(raw("GET " + path, host(), token()))
          .matches("(?s)HTTP/1.1 40[04].*\\{\"error\":\".*\"}");
    }
    assertThat(served.call("GET", "/api/evaluate", "").status()).isEqualTo(405);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          evaluate | {'edits':[ | not valid JSON
          evaluate | {} {} | more after the end
          evaluate | [] | must be an object
          evaluate | {'period':'08:00','period':'12:00'} | Duplicate field
          evaluate | {'edit':[]} | has no field
          evaluate | {'edits':{}} | must be a list
          evaluate | {'edits':[null]} | edit 1 must be an object
          evaluate | {'routing':'rip'} | none of optimal, ecmp
          evaluate | {'period':'noon'} | there is no period
          evaluate | {'edits':[{'action':'cut','source':'Oslo'}]} | edit 1: the action
          evaluate | {'edits':[{'action':'remove','source':'Olso'}]} | the nearest name is
          evaluate | {'edits':[{'action':'remove','source':'Oslo','to':'Bergen'}]} | edit 1 has no field
          evaluate | {'edits':[{'action':'remove','source':'Oslo','target':['Bergen']}]} | must be a text
          evaluate | {'edits':[{'action':'scale','value':-1}]} | negative
          evaluate | {'edits':[{'action':'scale','value':'1,5'}]} | no comma
          evaluate | {'edits':[{'action':'scale','value':1e999}]} | finite
          evaluate | {'edits':[{'action':'scale','value':NaN}]} | not valid JSON
          evaluate | {'edits':[{'action':'demand','source':'Oslo','target':'Oulu','value':'inf'}]} | unlimited
          evaluate | {'page':{'link':-1}} | whole number
          jobs | {} | needs a question
          jobs | {'question':'igp','module_size':1} | igp has no use for module_size
          jobs | {'question':'plan','module_size':'big'} | module_size
          jobs | {'question':'plan','fail':['routers']} | none of circuits
          jobs | {'question':'availability'} | how often is the circuit
          jobs | {'question':'availability','fail':[]} | no use for fail
          jobs | {'question':'failures','unavailability':0.1} | no use for unavailability
          jobs | {'question':'plan','time_limit':0} | must be positive
          jobs | {'question':'plan','target_utilization':-1} | target
          """)
  void aBadRequestIsToldWhy(String call, String body, String reason) {
    Served.Reply reply = served.call("POST", "/api/" + call, body);
    assertThat(reply.status()).as("%s", reply).isEqualTo(400);
    assertThat(reply.body().get("error").asText()).contains(reason).doesNotContain("Exception");
  }

  @Test
  void theLimitsAreThoseStated() throws IOException {
    assertThat(served.call("POST", "/api/evaluate", "{}" + " ".repeat((4 << 20) - 2)).status())
        .isEqualTo(200);
    assertThat(served.call("POST", "/api/evaluate", " ".repeat(20 << 20)).status()).isEqualTo(413);
    assertThat(raw("POST /api/evaluate", host(), token(), "Content-Length: 99999999999"))
        .startsWith("HTTP/1.1 413");
    assertThat(served.call("POST", "/api/evaluate", "[".repeat(50_000)).body().toString())
        .contains("nesting depth", "100");
    String edits = String.join(",", Collections.nCopies(20_001, "{'action':'scale','value':1}"));
    assertThat(served.call("POST", "/api/evaluate", "{'edits':[" + edits + "]}").body().toString())
        .contains("the limit is 20000");
    assertThat(raw("GET /", host(), "Cookie: " + "x".repeat(9_000)))
        .startsWith("HTTP/1.1 431")
        .contains("{\"error\":");
  }

  @Test
  void aPortInUseIsAClearError() {
    assertThat(run("explore " + FILES + " --no-browser --port " + served.port, 2).strip())
        .matches("flowpack: port \\d+ cannot be used \\(.*\\); choose another with --port.*");
  }
}
