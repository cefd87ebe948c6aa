package org.gabidulin.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** This module depends on every other that ships, so it sees all their packages. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.gabidulin");

  @Test
  void packagesDependOneWay() {
    slices().matching("org.gabidulin.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theModelAndTheEnginesKnowNoFamily() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..codes.interpolation",
            "..codes.internal.reference",
            "..codes.internal.sliced",
            "..codes.internal.engine")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..codes.gabidulin", "..codes.batch", "..codes.packet..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheEntryPointKnowsTheCommands() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.gabidulin.cli", "..cli.commands..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..cli.commands..")
        .check(PRODUCT);
  }

  @Test
  void noCommandKnowsAFamilyOtherThanThePlainOne() {
    noClasses()
        .that()
        .resideInAnyPackage("..cli.commands..", "..cli.handlers")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..codes.twisted", "..codes.subspace", "..codes.cyclotomic")
        .check(PRODUCT);
  }
}
