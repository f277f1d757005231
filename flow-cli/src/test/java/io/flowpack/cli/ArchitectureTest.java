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
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.flowpack");

  private static void assertUsesOnly(String users, String... allowed) {
    DescribedPredicate<JavaClass> others =
        JavaClass.Predicates.resideInAPackage("io.flowpack..")
            .and(JavaClass.Predicates.resideOutsideOfPackages(ObjectArrays.concat(users, allowed)));
    noClasses().that().resideInAPackage(users).should().dependOnClassesThat(others).check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theVerifierSharesNoSolverCode() {
    assertUsesOnly("io.flowpack.model");
    assertUsesOnly("io.flowpack.internal.check..", "io.flowpack.model");
    assertUsesOnly("io.flowpack.certificate", "io.flowpack.model", "io.flowpack.internal.check");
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
        "io.flowpack.io.internal.decode", "io.flowpack.io", "io.flowpack.io.internal.output");
  }

  @Test
  void argumentsAndSummariesKnowNoCommand() {
    noClasses()
        .that()
        .resideInAnyPackage("..cli.internal.arguments", "..cli.internal.summaries")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..cli.internal.commands")
        .check(CLASSES);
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
