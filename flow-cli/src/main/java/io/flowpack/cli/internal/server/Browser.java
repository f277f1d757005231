package io.flowpack.cli.internal.server;

import com.google.common.base.Strings;
import io.flowpack.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Opens an address in the user's browser. Every local user can read a program's arguments, so the
 * browser is given a private file that leads on to the address and its token.
 */
public final class Browser {
  private Browser() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The browser may outlive the workbench.
  public static void open(String address, Terminal terminal) {
    Runnable giveUp =
        () -> terminal.printError("No browser could be started; open the address in one.");
    try {
      new ProcessBuilder(command(redirectTo(address).toUri().toString()))
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .thenApply(Process::exitValue)
          .thenAccept(
              status -> {
                if (status != 0) {
                  giveUp.run();
                }
              });
    } catch (IOException noSuchProgram) {
      giveUp.run();
    }
  }

  /** A temporary file can be read by its owner alone. */
  private static Path redirectTo(String address) throws IOException {
    Path page = Files.createTempFile("flowpack-", ".html");
    page.toFile().deleteOnExit();
    return Files.writeString(
        page,
        "<!doctype html><title>Flowpack</title><meta http-equiv=\"refresh\" content=\"0;url="
            + address
            + "\"><a href=\""
            + address
            + "\">Open the workbench</a>");
  }

  private static List<String> command(String address) {
    String chosen = Strings.nullToEmpty(System.getenv("BROWSER"));
    String system = System.getProperty("os.name", "");
    if (!chosen.isEmpty()) {
      return List.of(chosen, address);
    }
    return system.startsWith("Windows")
        ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
        : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
  }
}
