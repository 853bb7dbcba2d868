package io.quadcut.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.quadcut.Options;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Definition;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Model;
import io.quadcut.stop.Grace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of the layout. This module is the one that sees all classes. */
class ArchitectureTest {
  private static final String[] API =
      Stream.of(
              "",
              ".branch",
              ".catalog",
              ".checker",
              ".cut",
              ".function",
              ".heuristic",
              ".io",
              ".lifted",
              ".model",
              ".numerics",
              ".program",
              ".stop",
              ".verify")
          .map("io.quadcut"::concat)
          .toArray(String[]::new);

  private static final String GRAPH = "io.quadcut.internal.expression";
  private static final String TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains(TESTS))
          .importPackages("io.quadcut");

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheFormatsProgramsAndCheckerOfTheApiReachIntoInternalsOtherThanTheGraph() {
    noClasses()
        .that(
            resideInAnyPackage(API)
                .and(
                    not(
                        resideInAnyPackage(
                            "io.quadcut.io", "io.quadcut.program", "io.quadcut.checker"))))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("io.quadcut.internal..", "io.quadcut.lp..")
                .and(not(resideInAPackage(GRAPH))))
        .check(PRODUCT);
  }

  @Test
  void noPublicSignatureOfTheApiNamesAnInternalType() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : PRODUCT.that(resideInAnyPackage(API))) {
      for (JavaCodeUnit unit : type.getCodeUnits()) {
        if (type.getModifiers().contains(JavaModifier.PUBLIC)
            && !type.isEquivalentTo(AsWritten.class)
            && unit.getModifiers().contains(JavaModifier.PUBLIC)
            && unit.getAllInvolvedRawTypes().stream()
                .anyMatch(
                    resideInAnyPackage(
                        "io.quadcut.internal..", "io.quadcut.lp..", "io.quadcut.kernel"))) {
          leaks.add(unit.getFullName());
        }
      }
    }
    assertEquals(List.of(), leaks);
  }

  @Test
  void theGeneratorsUseOnlyTheApi() {
    noClasses()
        .that()
        .resideInAPackage("io.quadcut.cuts..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.quadcut..")
                .and(not(resideInAnyPackage(API)))
                .and(not(resideInAPackage("io.quadcut.cuts..")))
                .or(
                    belongToAnyOf(
                        Options.class,
                        AsWritten.class,
                        Definition.class,
                        FunctionRow.class,
                        Grace.class)))
        .check(PRODUCT);
  }

  /**
   * Only the classes that show a problem to plug-ins, or its solutions to the user, need a model.
   */
  @Test
  void presolveAndTheSearchWorkOnProblemsAndNotOnModels() {
    noClasses()
        .that(
            resideInAnyPackage(
                    "..internal.presolve",
                    "..internal.domain",
                    "..internal.search..",
                    "..internal.relax.lifted",
                    "..internal.relax.sdp..",
                    "..internal.primal")
                .and(
                    not(
                        nameMatching(
                            ".*\\.(UserHeuristics|WrittenDescent|Subproblem|ComponentSearch)\\b.*"))))
        .should()
        .dependOnClassesThat(belongToAnyOf(Model.class))
        .check(PRODUCT);
  }

  @Test
  void everySearchIsStartedInOneWay() {
    noClasses()
        .that(not(nameMatching(".*\\.search\\.Search")))
        .should()
        .callConstructorWhere(target(owner(nameMatching(".*\\.(Workers|NodeLoop|LpRoot|Phases)"))))
        .check(PRODUCT);
  }

  @Test
  void theKernelUsesNothingAndTheCheckerNoSearch() {
    noClasses()
        .that()
        .resideInAPackage("io.quadcut.kernel")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("io.quadcut.kernel", "java..", "org.jspecify..", "")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("io.quadcut.checker")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "io.quadcut.checker",
            "io.quadcut.kernel",
            "io.quadcut.model",
            "io.quadcut.internal.statement",
            GRAPH + ".written",
            "java..",
            "org.jspecify..",
            "")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages("io.quadcut.checker", "io.quadcut.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.quadcut.checker")
        .check(PRODUCT);
  }

  @Test
  void onlyTheLpAdapterImportsOrTools() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.quadcut.lp..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.ortools..", "com.sun.jna..")
        .check(PRODUCT);
  }

  @Test
  void theLibraryNeverPrintsExitsOrBindsALogger() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.quadcut.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("ch.qos.logback..", "picocli..")
        .check(PRODUCT);
  }
}
