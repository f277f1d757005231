package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.math.Quantiles;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An installed workbench, asked over HTTP from its first moment, beside the whole solve command.
 */
record WorkbenchTable(Instances instances) {
  private static final int FIRST_EDITS = 50;
  private static final int SOME_EDITS = 500;
  private static final int MANY_EDITS = 5_000;

  /** Each call adds an edit to those before, up to this many. */
  private static final int CHAIN = 5;

  private static final int MOST_DEMANDS_FOR_MANY_EDITS = 200_000;

  private static final Pattern HEAP_TOTAL = Pattern.compile("Total +\\d+ +(\\d+)");

  void print() {
    Markdown table =
        new Markdown(
            "An edit in the workbench, against the whole solve command",
            "instance",
            "solve s",
            "first 50 edits s",
            "ratio",
            "first 500 s",
            "ratio",
            "live MB after 500",
            "after 5,000");
    instances.named("large", "rf3257", "rf1239", "kdl").forEach(each -> measure(table, each));
  }

  private void measure(Markdown table, Case each) {
    List<String> files = instances.files(each);
    List<String> solve = CommandTables.command(CommandTables.INSTALLED + " solve", files, "");
    WholeProcess.of(solve);
    double whole = Stopwatch.median(() -> WholeProcess.of(solve));
    try (Client client = new Client(each.network(), files)) {
      double[] seconds = IntStream.range(0, SOME_EDITS).mapToDouble(client::edit).toArray();
      double first = Quantiles.median().compute(Arrays.copyOf(seconds, FIRST_EDITS));
      double all = Quantiles.median().compute(seconds);
      double early = client.liveMegabytes();
      double late = Double.NaN;
      if (each.demands().size() <= MOST_DEMANDS_FOR_MANY_EDITS) {
        IntStream.range(SOME_EDITS, MANY_EDITS).forEach(client::edit);
        late = client.liveMegabytes();
      }
      table.row(
          each.name(),
          whole,
          first,
          table.ratio(whole / first),
          all,
          table.ratio(whole / all),
          early,
          late);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static final class Client implements AutoCloseable {
    private final Network network;
    private final Process server;
    private final List<String> addressAndToken;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<Set<Integer>, String> editByEnds = new LinkedHashMap<>();

    Client(Network network, List<String> files) throws IOException {
      this.network = network;
      server =
          new ProcessBuilder(
                  CommandTables.command(
                      CommandTables.INSTALLED + " explore", files, "--no-browser"))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      addressAndToken = Splitter.on("#token=").splitToList(server.inputReader(UTF_8).readLine());
    }

    /** Returns the seconds until the whole answer is read. */
    double edit(int count) {
      if (count % CHAIN == 0) {
        editByEnds.clear();
      }
      addEdit();
      return evaluate(String.join(",", editByEnds.values()));
    }

    private double evaluate(String edits) {
      byte[] body = ("{\"edits\":[" + edits + "]}").getBytes(UTF_8);
      try {
        long start = System.nanoTime();
        HttpURLConnection call =
            (HttpURLConnection)
                URI.create(addressAndToken.get(0) + "api/evaluate")
                    .toURL()
                    .openConnection(Proxy.NO_PROXY);
        call.setRequestProperty("Authorization", "Bearer " + addressAndToken.get(1));
        call.setDoOutput(true);
        call.getOutputStream().write(body);
        try (InputStream answer = call.getInputStream()) {
          checkState(new String(answer.readAllBytes(), UTF_8).contains("\"certified\""));
        }
        return (System.nanoTime() - start) * 1e-9;
      } catch (IOException failed) {
        throw new UncheckedIOException(failed);
      }
    }

    /** Removals, capacities, growth and new circuits are equally likely. */
    private void addEdit() {
      Link link = network.links().get(random.nextInt(network.links().size()));
      int nodes = network.nodes().size();
      int kind = random.nextInt(4);
      int target =
          kind == 3 ? (link.source() + 1 + random.nextInt(nodes - 1)) % nodes : link.target();
      String ends = "\"source\":\"" + id(link.source()) + "\",\"target\":\"" + id(target) + "\"";
      String edit =
          switch (kind) {
            case 0 -> "\"remove\"," + ends;
            case 1 -> "\"capacity\"," + ends + ",\"value\":" + link.capacity() / 2;
            case 2 -> "\"scale\",\"source\":\"" + id(link.source()) + "\",\"value\":1.5";
            default -> "\"add\"," + ends + ",\"value\":" + link.capacity();
          };
      if (editByEnds.putIfAbsent(
              ImmutableSet.of(link.source(), target), "{\"action\":" + edit + "}")
          != null) {
        addEdit();
      }
    }

    private String id(int node) {
      return network.nodes().get(node).id();
    }

    /**
     * The server keeps its last answer, so that is made the same. The histogram collects garbage.
     */
    double liveMegabytes() {
      evaluate("{\"action\":\"scale\",\"value\":2}");
      String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
      Matcher total =
          HEAP_TOTAL.matcher(
              WholeProcess.of(List.of(jcmd, Long.toString(server.pid()), "GC.class_histogram"))
                  .output());
      checkState(total.find());
      return Double.parseDouble(total.group(1)) / 1e6;
    }

    @Override
    public void close() {
      server.destroy();
    }
  }
}
