package io.flowpack.cli.internal.terminal;

import com.google.common.util.concurrent.Uninterruptibles;
import io.flowpack.io.internal.output.OutputFile;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an interrupt of the main thread, and keeps its exit status. */
public final class Interruption extends Thread {
  /** Enough to write the largest solutions; a command that is stuck is not awaited for ever. */
  private static final long GRACE_SECONDS = 60;

  private final Thread main = Thread.currentThread();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile int status = ExitStatus.STOPPED_EARLY;

  private final Terminal terminal;

  private Interruption(Terminal terminal) {
    this.terminal = terminal;
  }

  public static Interruption ofCurrentThread(Terminal terminal) {
    Interruption hook = new Interruption(terminal);
    Runtime.getRuntime().addShutdownHook(hook);
    return hook;
  }

  public void finish(int status) {
    this.status = status;
    finished.countDown();
  }

  @Override
  public void run() {
    if (terminal.isSolving() && finished.getCount() > 0) {
      main.interrupt();
      boolean inTime =
          Uninterruptibles.awaitUninterruptibly(finished, GRACE_SECONDS, TimeUnit.SECONDS);
      OutputFile.abandonAll();
      Runtime.getRuntime().halt(inTime ? status : ExitStatus.STOPPED_EARLY);
    }
    OutputFile.abandonAll();
  }
}
