package org.gabidulin.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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

  /** From the top down. The root holds the codec's own classes. */
  private static final List<String> PACKET_LAYERS =
      Stream.of(
              ".udp",
              ".link",
              ".file",
              ".internal.file",
              "",
              ".internal.message",
              ".internal.generation",
              ".internal.path",
              ".internal.key",
              ".internal.common",
              ".internal.algebra",
              ".internal.wire",
              ".internal.rows")
          .map(name -> "org.gabidulin.codes.packet" + name)
          .toList();

  private static void forbid(String user, String... used) {
    noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(PRODUCT);
  }

  @Test
  void eachPackageOfPacketsUsesOnlyThoseBelowIt() {
    String[] layers = PACKET_LAYERS.toArray(String[]::new);
    for (int i = 1; i < layers.length; i++) {
      forbid(layers[i], Arrays.copyOf(layers, i));
    }
    classes()
        .that()
        .resideInAPackage("..codes.packet..")
        .should()
        .resideInAnyPackage(layers)
        .check(PRODUCT);
  }

  @Test
  void eachLayerOfPacketsKnowsNothingOfWhatIsNotItsJob() {
    forbid("..packet.internal.message", "java.net..", "..packet.internal.algebra");
    forbid("..packet.internal.generation", "java.net..");
    forbid("..packet.internal.path", "..packet.internal.algebra", "..packet.internal.rows");
    forbid("..packet.internal..", "java.nio.channels..");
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
