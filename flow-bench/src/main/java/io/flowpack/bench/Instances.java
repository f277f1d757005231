package io.flowpack.bench;

import com.google.common.base.Splitter;
import io.flowpack.io.InputOptions;
import io.flowpack.io.export.Export;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The suites: public instances from a folder with bench/ and expected/, or else generated ones. */
final class Instances {
  private final Optional<Path> folder;

  private Instances(Optional<Path> folder) {
    this.folder = folder;
  }

  static Instances at(Path folder) {
    return new Instances(
        Optional.of(folder).filter(path -> Files.exists(path.resolve("bench/index.csv"))));
  }

  /** Returns a file among the public instances, which must be there. */
  Path path(String name) {
    return folder.orElseThrow().resolve(name);
  }

  String describe() {
    return folder.isPresent() ? "Public instances" : "Generated instances";
  }

  /** Returns the suite's cases, each loaded only when the stream reaches it. */
  Stream<Case> suite(String suite) {
    if (folder.isPresent()) {
      return rows("bench/index.csv")
          .filter(row -> Splitter.on(' ').splitToList(row.get(4)).contains(suite))
          .map(row -> load(row.get(0)));
    }
    int size =
        switch (suite) {
          case "large" -> 35;
          case "cost" -> 20;
          default -> 10;
        };
    return Stream.of(
        Generated.grid(size, 20 * size * size, 1),
        Generated.expander(size * size, 10 * size * size, 1));
  }

  /** Returns the named public cases, or else the generated suite. */
  Stream<Case> named(String fallbackSuite, String... names) {
    return folder.isPresent() ? Arrays.stream(names).map(this::load) : suite(fallbackSuite);
  }

  /** Returns a case's links and demands as files; a generated one is written out first. */
  List<String> files(Case each) {
    if (folder.isPresent()) {
      return arguments("bench/" + each.name());
    }
    try {
      Path links = Files.createTempFile("links", ".csv");
      Path demands = Files.createTempFile("demands", ".csv");
      links.toFile().deleteOnExit();
      demands.toFile().deleteOnExit();
      Export.linksCsv(each.network(), links);
      Export.demandsCsv(each.network(), each.demands(), demands);
      return List.of(links.toString(), demands.toString());
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** Returns the arguments that give an instance to a command. Takes the same as {@link #read}. */
  List<String> arguments(String stem) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                path(stem + ".links.csv.gz").toString(),
                path(stem + ".demands.csv.gz").toString()));
    Path classLinks = path(stem + ".class-links.csv.gz");
    if (Files.exists(classLinks)) {
      arguments.add("--class-links=" + classLinks);
    }
    return arguments;
  }

  Case load(String name) {
    return load("bench", name);
  }

  Case load(String subfolder, String name) {
    Input input = read(subfolder + "/" + name);
    return new Case(name, input.network(), input.demands());
  }

  /** Takes the two files' path within the folder, less their endings. */
  Input read(String stem) {
    Path data = folder.orElseThrow();
    Path classLinks = data.resolve(stem + ".class-links.csv.gz");
    try {
      return Input.read(
          data.resolve(stem + ".links.csv.gz"),
          data.resolve(stem + ".demands.csv.gz"),
          Files.exists(classLinks)
              ? InputOptions.defaults().with("class-links", classLinks)
              : InputOptions.defaults());
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** Returns the rows of a plain table in the folder; none without the folder. */
  Stream<List<String>> rows(String file) {
    try {
      return folder.isEmpty()
          ? Stream.empty()
          : Files.readAllLines(folder.get().resolve(file)).stream()
              .skip(1)
              .map(Splitter.on(',')::splitToList);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }
}
