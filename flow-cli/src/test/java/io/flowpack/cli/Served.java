package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import com.google.common.util.concurrent.Uninterruptibles;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.flowpack.cli.internal.terminal.Terminal;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A running {@code flowpack explore}. Every call is held to the OpenAPI file. */
final class Served implements AutoCloseable {
  static final ObjectMapper JSON = new ObjectMapper();
  static final JsonNode API = readApi();

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Map<String, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();

  final int port;
  final String token;

  private final Thread thread;
  private final AtomicInteger status = new AtomicInteger(-1);
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  record Reply(int status, JsonNode body) {}

  /** Takes what follows the word explore. */
  Served(Path folder, String line) throws IOException {
    PipedInputStream printed = new PipedInputStream();
    PrintStream out = new PrintStream(new PipedOutputStream(printed), true, UTF_8);
    Terminal terminal = new Terminal(out, new PrintStream(err, true, UTF_8), false);
    thread =
        new Thread(
            () -> {
              status.set(Main.run(terminal, Outcome.words(folder, "explore --no-browser " + line)));
              out.close();
            });
    thread.start();
    String first = new BufferedReader(new InputStreamReader(printed, UTF_8)).readLine();
    Matcher address =
        Pattern.compile("http://127\\.0\\.0\\.1:(\\d+)/#token=(\\w{32,})")
            .matcher(String.valueOf(first));
    assertThat(address.matches()).as("%s: %s %s", line, first, err).isTrue();
    port = Integer.parseInt(address.group(1));
    token = address.group(2);
  }

  private static JsonNode readApi() {
    try {
      return JSON.readTree(Path.of("../docs/workbench.openapi.json").toFile());
    } catch (IOException missing) {
      throw new UncheckedIOException(missing);
    }
  }

  /** The body may have single quotes in place of double ones. */
  Reply call(String method, String path, String body) {
    return send(method, path, body.replace('\'', '"'));
  }

  Reply send(String method, String path, String body) {
    try {
      HttpResponse<String> response =
          CLIENT.send(
              HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                  .header("Authorization", "Bearer " + token)
                  .method(method, HttpRequest.BodyPublishers.ofString(body))
                  .build(),
              HttpResponse.BodyHandlers.ofString());
      Reply reply = new Reply(response.statusCode(), JSON.readTree(response.body()));
      holdToTheApi(method, path, body, reply);
      return reply;
    } catch (IOException | InterruptedException failed) {
      throw new AssertionError(failed);
    }
  }

  JsonNode evaluate(String body) {
    Reply reply = call("POST", "/api/evaluate", body);
    assertThat(reply.status).as("%s: %s", body, reply.body).isEqualTo(200);
    return reply.body;
  }

  /** Returns the path of the job. */
  String start(String order) {
    Reply reply = call("POST", "/api/jobs", order);
    assertThat(reply.status).as("%s: %s", order, reply.body).isEqualTo(202);
    return "/api/jobs/" + reply.body.get("id").asText();
  }

  /** Asks after a job until the test holds, or it has ended. */
  JsonNode await(String job, Predicate<JsonNode> test) {
    while (true) {
      JsonNode status = call("GET", job, "").body;
      if (test.test(status) || !status.get("state").asText().equals("running")) {
        return status;
      }
      LockSupport.parkNanos(2_000_000);
    }
  }

  JsonNode finish(String order) {
    return await(start(order), status -> false);
  }

  private static void holdToTheApi(String method, String path, String body, Reply reply)
      throws IOException {
    JsonNode operation =
        API.get("paths")
            .path(path.replaceFirst("/jobs/.*", "/jobs/{id}"))
            .path(Ascii.toLowerCase(method));
    if (operation.isMissingNode()) {
      assertThat(reply.status).isIn(404, 405);
      return;
    }
    JsonNode response = operation.get("responses").path(Integer.toString(reply.status));
    assertThat(response.isMissingNode()).as("%s %s gave %s", method, path, reply).isFalse();
    validate(
        response.has("$ref") ? API.at(response.get("$ref").asText().substring(1)) : response,
        reply.body);
    if (reply.status < 300 && !body.isEmpty()) {
      validate(operation.get("requestBody"), JSON.readTree(body));
    }
  }

  /** Answers may gain fields, but not without the file. */
  private static void validate(JsonNode described, JsonNode value) {
    JsonSchema schema =
        SCHEMAS.computeIfAbsent(
            described.at("/content/application~1json/schema/$ref").asText(),
            reference -> {
              ObjectNode closed = JSON.createObjectNode().put("$ref", reference);
              closed
                  .putObject("components")
                  .set("schemas", API.at("/components/schemas").deepCopy());
              closed.findParents("type").forEach(Served::closeObject);
              return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                  .getSchema(closed);
            });
    assertThat(schema.validate(value)).isEmpty();
  }

  private static void closeObject(JsonNode schema) {
    if (schema.has("properties")) {
      ((ObjectNode) schema).put("additionalProperties", false);
    }
  }

  /** Ends it as Ctrl-C does. */
  @Override
  public void close() {
    thread.interrupt();
    Uninterruptibles.joinUninterruptibly(thread);
    assertThat(status).as("%s", err).hasValue(0);
    assertThat(err.toString(UTF_8)).doesNotContain("fault");
  }
}
