package io.flowpack.cli.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import io.flowpack.cli.internal.workbench.Refusal;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;

/** Keeps out other users of this machine, and other pages in the user's browser. */
final class Guard {
  static final String LOOPBACK = "127.0.0.1";

  private static final int TOKEN_BYTES = 24;
  private static final String SCHEME = "bearer ";

  private final int port;
  private final String token;

  Guard(int port) {
    this.port = port;
    byte[] random = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(random);
    token = HexFormat.of().formatHex(random);
  }

  /** A browser never sends what follows the #, so the token stays out of requests for the page. */
  String address() {
    return "http://" + LOOPBACK + ":" + port + "/#token=" + token;
  }

  /**
   * Another site can point a name of its own at loopback, which only the Host header gives away.
   */
  void checkSite(HttpFields headers) {
    String host = Ascii.toLowerCase(Strings.nullToEmpty(headers.get(HttpHeader.HOST)));
    // Browsers leave out the usual port.
    if (!Set.of(LOOPBACK + ":" + port, "localhost:" + port)
        .contains(host.contains(":") ? host : host + ":80")) {
      throw new Refusal(HttpStatus.FORBIDDEN_403, "the Host must be " + LOOPBACK + ":" + port);
    }
    if (!headers.getValuesList(HttpHeader.ORIGIN).stream().allMatch(("http://" + host)::equals)) {
      throw new Refusal(HttpStatus.FORBIDDEN_403, "calls from other sites are not answered");
    }
  }

  void checkToken(HttpFields headers) {
    String given = Strings.nullToEmpty(headers.get(HttpHeader.AUTHORIZATION));
    if (!Ascii.toLowerCase(given).startsWith(SCHEME)
        || !MessageDigest.isEqual(
            token.getBytes(UTF_8), given.substring(SCHEME.length()).strip().getBytes(UTF_8))) {
      throw new Refusal(
          HttpStatus.UNAUTHORIZED_401,
          "the call needs the header Authorization: Bearer TOKEN, with the token in the address"
              + " that flowpack explore printed");
    }
  }
}
