package io.flowpack.cli.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.io.ByteStreams;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.cli.internal.workbench.Refusal;
import io.flowpack.cli.internal.workbench.Workbench;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.page.Page;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Hands each request to the workbench, and turns what goes wrong into a status and a message. */
final class Routes extends Handler.Abstract {
  private static final int MOST_BODY_BYTES = 4 << 20;

  /** A client that is cut off while it still sends never sees why, so this much more is read. */
  private static final int MOST_DISCARDED_BYTES = 256 << 20;

  private static final String JOBS = "/api/jobs";

  private final Workbench workbench;
  private final Page page;
  private final Guard guard;
  private final Terminal terminal;

  private record Reply(int status, String type, ByteBuffer content) {
    static Reply of(int status, JsonObject body) throws IOException {
      return new Reply(status, "application/json", UTF_8.encode(body.text()));
    }

    static Reply error(int status, @Nullable String reason) throws IOException {
      return of(status, JsonObject.of("error", String.valueOf(reason)));
    }
  }

  Routes(Workbench workbench, Page page, Guard guard, Terminal terminal) {
    this.workbench = workbench;
    this.page = page;
    this.guard = guard;
    this.terminal = terminal;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws IOException {
    send(reply(request, response), response, callback);
    return true;
  }

  /** Answers what Jetty itself has refused, such as a header that is too long. */
  boolean handleMalformed(Request request, Response response, Callback callback)
      throws IOException {
    Object reason =
        Objects.requireNonNullElse(
            request.getAttribute(ErrorHandler.ERROR_MESSAGE), "no reason is known");
    send(
        Reply.error(response.getStatus(), "the request cannot be read: " + reason),
        response,
        callback);
    return true;
  }

  private Reply reply(Request request, Response response) throws IOException {
    try {
      guard.checkSite(request.getHeaders());
      return route(request, response);
    } catch (Refusal refused) {
      return Reply.error(refused.status, refused.getMessage());
    } catch (IOException | IllegalArgumentException unfit) {
      return Reply.error(HttpStatus.BAD_REQUEST_400, unfit.getMessage());
    } catch (RuntimeException | OutOfMemoryError fault) {
      terminal.printError("flowpack: " + Refusal.explain(fault));
      return Reply.error(HttpStatus.INTERNAL_SERVER_ERROR_500, Refusal.explain(fault));
    }
  }

  private Reply route(Request request, Response response) throws IOException {
    String path = Strings.nullToEmpty(request.getHttpURI().getPath());
    if (path.equals("/")) {
      allow(request, response, "GET", "HEAD");
      return new Reply(HttpStatus.OK_200, "text/html; charset=utf-8", UTF_8.encode(page.html()));
    }
    if (path.equals("/api") || path.startsWith("/api/")) {
      guard.checkToken(request.getHeaders());
    }
    if (path.startsWith(JOBS + "/")) {
      allow(request, response, "GET", "DELETE");
      String id = path.substring(JOBS.length() + 1);
      return Reply.of(
          HttpStatus.OK_200,
          request.getMethod().equals("GET") ? workbench.job(id) : workbench.stopJob(id));
    }
    switch (path) {
      case "/api/network" -> {
        allow(request, response, "GET");
        return Reply.of(HttpStatus.OK_200, workbench.network());
      }
      case "/api/evaluate" -> {
        allow(request, response, "POST");
        return Reply.of(HttpStatus.OK_200, workbench.evaluate(body(request)));
      }
      case JOBS -> {
        allow(request, response, "GET", "POST");
        return request.getMethod().equals("GET")
            ? Reply.of(HttpStatus.OK_200, workbench.jobs())
            : Reply.of(HttpStatus.ACCEPTED_202, workbench.startJob(body(request)));
      }
      default -> throw new Refusal(HttpStatus.NOT_FOUND_404, "there is nothing at this path");
    }
  }

  private static void allow(Request request, Response response, String... methods) {
    if (!List.of(methods).contains(request.getMethod())) {
      response.getHeaders().put(HttpHeader.ALLOW, String.join(", ", methods));
      throw new Refusal(
          HttpStatus.METHOD_NOT_ALLOWED_405, "this path takes " + String.join(" or ", methods));
    }
  }

  private static byte[] body(Request request) throws IOException {
    if (request.getLength() <= MOST_DISCARDED_BYTES) {
      InputStream in = Request.asInputStream(request);
      byte[] body = in.readNBytes(MOST_BODY_BYTES + 1);
      if (body.length <= MOST_BODY_BYTES) {
        return body;
      }
      ByteStreams.exhaust(ByteStreams.limit(in, MOST_DISCARDED_BYTES));
    }
    throw new Refusal(
        HttpStatus.PAYLOAD_TOO_LARGE_413,
        "the body is larger than the limit of " + (MOST_BODY_BYTES >> 20) + " MiB");
  }

  private void send(Reply reply, Response response, Callback callback) {
    response.setStatus(reply.status);
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, reply.type)
        .put(HttpHeader.CACHE_CONTROL, "no-store")
        .put("Content-Security-Policy", page.policy() + "; frame-ancestors 'none'")
        .put("X-Content-Type-Options", "nosniff")
        .put("Referrer-Policy", "no-referrer")
        .put("Cross-Origin-Resource-Policy", "same-origin");
    if (reply.status == HttpStatus.UNAUTHORIZED_401) {
      response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
    }
    response.write(true, reply.content, callback);
  }
}
