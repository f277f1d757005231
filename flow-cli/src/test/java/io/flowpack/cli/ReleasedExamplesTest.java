package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs what each release's manual and samples showed. The files in its folder are copies from it.
 */
class ReleasedExamplesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;

  /**
   * A command is listed under the first release that showed it, unless a later one needs its files.
   */
  @ParameterizedTest
  @ValueSource(strings = {"40f116d", "43559b4", "be3fe44"})
  void theCommandsOfTheManualStillRun(String release) throws IOException {
    assertThat(Files.readAllLines(RELEASED.resolve(release + "/manual.txt")))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              Outcome outcome = Outcome.of(folder, line);
              assertThat(outcome.status()).as("%s", outcome).isZero();
            });
  }

  /**
   * A program is listed under each release that changed it. The manuals' snippets are parts of
   * these.
   */
  @ParameterizedTest
  @CsvSource({
    "40f116d, OwnGraph, '', 'Oslo, Trondheim, Bergen'",
    "40f116d, SpanningTrees, '', 'no more than 3.00'",
    "40f116d, ImportAndPlan, samples/nordic.graphml samples/nordic-demands.csv, 'verified: true'",
    "40f116d, RoundingExperiment, '', search",
    "43559b4, ImportAndPlan, samples/nordic.graphml samples/nordic-demands.csv, 'links that bind:"
        + " 3'",
    "43559b4, SurviveFailures, '', 'ECMP from 1.50 to 0.75'",
    "be3fe44, TryAChange, '', 'from 0.5 to 0.7'",
    "be3fe44, HowManyNines, '', 'fits 99.980%'",
    "be3fe44, FromCounters, samples/baltic-isis.txt samples/baltic-interfaces.csv"
        + " samples/baltic-counters.csv, 'never above 1.37'",
    "be3fe44, RoundingExperiment, roundings.csv, ''"
  })
  void theSampleProgramsStillCompileAndRun(
      String release, String program, String arguments, String printed) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                out,
                out,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString(),
                RELEASED.resolve(release + "/" + program + ".java").toString());
    assertThat(status).as("%s", out).isZero();
    PrintStream original = System.out;
    System.setOut(new PrintStream(out, true, UTF_8));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("io.flowpack.examples." + program)
          .getMethod("main", String[].class)
          .invoke(null, (Object) Outcome.words(folder, arguments));
    } finally {
      System.setOut(original);
    }
    assertThat(out.toString(UTF_8).replaceAll("(\\d),(\\d)", "$1.$2")).contains(printed);
  }

  /**
   * Each line is a class that some release's manual names, and the methods that it names with it.
   */
  @Test
  void theClassesAndMethodsThatTheManualsNameAreStillPublic() throws Exception {
    for (String line : Files.readAllLines(RELEASED.resolve("library.txt"))) {
      List<String> names = Splitter.on(' ').splitToList(line);
      Class<?> type = Class.forName(names.get(0));
      assertThat(type).isPublic();
      assertThat(Stream.of(type.getMethods()).map(Method::getName))
          .containsAll(names.subList(1, names.size()));
    }
  }
}
