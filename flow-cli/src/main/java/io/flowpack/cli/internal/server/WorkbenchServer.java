package io.flowpack.cli.internal.server;

import com.google.common.net.InetAddresses;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.cli.internal.workbench.Workbench;
import io.flowpack.io.internal.page.Page;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A workbench behind a port on loopback. */
public final class WorkbenchServer implements AutoCloseable {
  /** More than the calls that may wait, so that a job can always be asked after and stopped. */
  private static final int MOST_THREADS = 100;

  private static final int LEAST_THREADS = 4;

  private final Workbench workbench;
  private final Server server;
  private final Guard guard;

  private WorkbenchServer(Workbench workbench, Server server, Guard guard) {
    this.workbench = workbench;
    this.server = server;
    this.guard = guard;
  }

  /** Takes a port of 0 for any free one. Closing the server closes the workbench. */
  public static WorkbenchServer start(Workbench workbench, int port, Terminal terminal)
      throws IOException {
    Page page = Workbench.page();
    QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, LEAST_THREADS);
    threads.setDaemon(true);
    Server server = new Server(threads);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.open(listen(port));
    Guard guard = new Guard(connector.getLocalPort());
    Routes routes = new Routes(workbench, page, guard, terminal);
    server.addConnector(connector);
    server.setHandler(routes);
    server.setErrorHandler(routes::handleMalformed);
    LifeCycle.start(server);
    return new WorkbenchServer(workbench, server, guard);
  }

  private static ServerSocketChannel listen(int port) throws IOException {
    ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.INET);
    try {
      return channel.bind(
          new InetSocketAddress(InetAddresses.forString(Guard.LOOPBACK), port), MOST_THREADS);
    } catch (SocketException refused) {
      channel.close();
      throw new IOException(
          "port "
              + port
              + " cannot be used ("
              + refused.getMessage()
              + "); choose another with --port, or leave that out for a free one",
          refused);
    }
  }

  /** Returns the address of the page, with the token that it needs. */
  public String address() {
    return guard.address();
  }

  /**
   * Serves until this thread is interrupted, which is the usual way to end and is not passed on.
   */
  public void awaitInterrupt() {
    while (!Thread.interrupted()) {
      LockSupport.park();
    }
  }

  @Override
  public void close() {
    workbench.close();
    LifeCycle.stop(server);
  }
}
