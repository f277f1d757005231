package io.flowpack.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.ObjectArrays;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.PackageMatcher;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.WaypointSchedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.flowpack");

  private static final String IO = "io.flowpack.io.internal.";
  private static final String MODEL = "io.flowpack.model";

  /**
   * These plain values count as part of the model, and are held to its rules. Programs import them
   * from planning.
   */
  private static final Set<String> STATED =
      Stream.of(
              Scenario.class,
              Contingency.class,
              Purchase.class,
              Plan.Claim.class,
              Plan.Lengths.class,
              Plan.Loss.class,
              Plan.Coverage.class,
              IgpTuning.Claim.class,
              IgpTuning.LinkSetting.class,
              IgpTuning.Steering.class,
              IgpTuning.WaypointBound.class,
              WaypointSchedule.class,
              WaypointSchedule.InPeriod.class,
              WaypointSchedule.Change.class)
          .map(Class::getName)
          .collect(Collectors.toSet());

  private static String packageOf(JavaClass type) {
    return STATED.contains(type.getBaseComponentType().getName()) ? MODEL : type.getPackageName();
  }

  private static DescribedPredicate<JavaClass> in(String... packages) {
    return DescribedPredicate.describe(
        Arrays.toString(packages),
        type ->
            Stream.of(packages).anyMatch(each -> PackageMatcher.of(each).matches(packageOf(type))));
  }

  private static void assertUsesOnly(String users, String... allowed) {
    noClasses()
        .that(in(users))
        .should()
        .dependOnClassesThat(
            in("io.flowpack..")
                .and(DescribedPredicate.not(in(ObjectArrays.concat(users, allowed)))))
        .check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return packageOf(type).startsWith("io.flowpack")
                ? SliceIdentifier.of(packageOf(type))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(byPackage).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theVerifierSharesNoSolverCode() {
    assertUsesOnly("io.flowpack.model");
    assertUsesOnly("io.flowpack.internal.check..", "io.flowpack.model");
    assertUsesOnly("io.flowpack.certificate", "io.flowpack.model", "io.flowpack.internal.check");
    // The solvers rely on these two, so the verifier works them out for itself.
    noClasses()
        .that(in("io.flowpack.internal.check.."))
        .should()
        .callMethod(Network.class, "circuits")
        .orShould()
        .callMethod(Purchase.class, "cost")
        .check(CLASSES);
  }

  /** The verifier's rule is worth nothing if a check lives elsewhere. */
  @Test
  void onlyTheVerifierFindsFaults() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.flowpack.internal.check..", "io.flowpack.certificate")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("io.flowpack.internal.check.Faults")
        .check(CLASSES);
  }

  @Test
  void theLoopKnowsNoGoalAndItsPartsKnowNoLoop() {
    String tuned = "io.flowpack.internal.tuned.";
    String[] below = {
      "io.flowpack.model",
      "io.flowpack.internal.graph",
      "io.flowpack.internal.run",
      tuned + "constants"
    };
    assertUsesOnly("io.flowpack.internal.pairs", below);
    assertUsesOnly("io.flowpack.internal.oracle", and(below, "io.flowpack.internal.pairs"));
    assertUsesOnly(tuned + "lengths", below);
    String instance = "io.flowpack.internal.instance";
    assertUsesOnly(tuned + "paths", and(below, instance, "io.flowpack.internal.oracle"));
    assertUsesOnly(tuned + "loop", and(below, instance, tuned + "paths", tuned + "lengths"));
  }

  private static String[] and(String[] packages, String... more) {
    return ObjectArrays.concat(packages, more, String.class);
  }

  @ParameterizedTest
  @CsvSource({"internal.tuned.goals, Goals LatencyPenalty", "io.internal.formats, Formats"})
  void aRoomHasOneDoor(String room, String door) {
    assertThat(CLASSES.getPackage("io.flowpack." + room).getClasses())
        .filteredOn(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .extracting(JavaClass::getSimpleName)
        .containsExactlyInAnyOrderElementsOf(Splitter.on(' ').split(door));
  }

  @Test
  void decodingAndWritingKnowNoResults() {
    assertUsesOnly("io.flowpack.io.internal.output");
    assertUsesOnly(
        "io.flowpack.io.internal.decode",
        "io.flowpack.io",
        IO + "output",
        IO + "values",
        IO + "options");
    assertUsesOnly(IO + "values");
    assertUsesOnly(IO + "options", "io.flowpack.io", MODEL, IO + "values");
    assertUsesOnly(IO + "tables", MODEL, IO + "output", IO + "values", IO + "wording");
  }

  @Test
  void aQuestionDoesNotKnowWhoAsksIt() {
    noClasses()
        .that(in("..cli.internal.options", "..cli.internal.questions"))
        .should()
        .dependOnClassesThat(
            in(
                "..cli.internal.commands",
                "..cli.internal.terminal",
                "..cli.internal.workbench",
                "..cli.internal.server"))
        .check(CLASSES);
  }

  /** The manual lists all that is public, so that nothing becomes a promise by accident. */
  @Test
  void everyExportedTypeIsInTheManual() throws IOException {
    String manual = Files.readString(Path.of("../docs/library.md"));
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.getModifiers().contains(JavaModifier.PUBLIC)
                            && type.isTopLevelClass()
                            && !type.getPackageName().matches(".*(internal|cli).*"))
                .map(JavaClass::getSimpleName))
        .isNotEmpty()
        .allMatch(name -> manual.matches("(?s).*`" + name + "[`.].*"));
  }

  @Test
  void onlyTheServerKnowsJetty() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli.internal.server")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.jetty..")
        .check(CLASSES);
  }

  @Test
  void packingKnowsNoGraphs() {
    assertUsesOnly("io.flowpack.packing", "io.flowpack.internal.run");
    noClasses()
        .that()
        .resideInAPackage("io.flowpack.packing")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.jgrapht..")
        .check(CLASSES);
  }

  @Test
  void filesAndCommandsUseOnlyWhatTheCoreExports() {
    noClasses()
        .that()
        .resideInAnyPackage("io.flowpack.io..", "io.flowpack.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.flowpack.internal..")
        .check(CLASSES);
  }

  @Test
  void noExportedSignatureMentionsAnInternalType() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.getModifiers().contains(JavaModifier.PUBLIC)
                            && !type.getPackageName().contains("internal"))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC)))
        .isNotEmpty()
        .noneMatch(
            unit ->
                unit.getAllInvolvedRawTypes().stream()
                    .anyMatch(type -> type.getPackageName().matches("io\\.flowpack.*internal.*")));
  }

  @Test
  void theLibraryPrintsNothing() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.flowpack.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }
}
