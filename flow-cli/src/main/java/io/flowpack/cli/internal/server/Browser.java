package io.flowpack.cli.internal.server;

import com.google.common.base.Strings;
import io.flowpack.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.util.List;

/** Opens an address in the user's browser. */
public final class Browser {
  private Browser() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The browser may outlive the workbench.
  public static void open(String address, Terminal terminal) {
    Runnable giveUp =
        () -> terminal.printError("No browser could be started; open the address in one.");
    try {
      new ProcessBuilder(command(address))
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
