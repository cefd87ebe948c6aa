package org.gabidulin.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.EngineStatus;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@Timeout(120)
class LoadingTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Path THIS_JAVA = Path.of(System.getProperty("java.home"));
  private static final String ALLOWED = "--enable-native-access=ALL-UNNAMED";
  private static final String FELL_BACK = "[java] the native library cannot load: ";
  private static final GabidulinCode CODE = GabidulinCode.of(BinaryField.of(8), 8, 4);

  @TempDir Path folder;

  private static String firstUse(Path javaHome, String... flags) throws Exception {
    return new Jvm(javaHome, CLASS_PATH, Map.of()).run(FirstUse.class, flags);
  }

  private static Path java25() throws IOException {
    try (Stream<Path> homes = Files.list(THIS_JAVA.getParent())) {
      Optional<Path> home =
          homes.filter(path -> path.getFileName().toString().matches(".*-25\\b.*")).findFirst();
      assumeTrue(home.isPresent(), "no Java 25 is installed beside this Java");
      return home.get();
    }
  }

  @Test
  void racingThreadsAllGetTheNativeCoreAndLeaveNoFile() throws Exception {
    assertEquals("[native]", firstUse(THIS_JAVA, ALLOWED, "-Djna.tmpdir=" + folder));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(), left.toList());
    }
  }

  @Test
  void aTemporaryFolderThatIsNotThereYetIsMade() throws Exception {
    assertEquals("[native]", firstUse(THIS_JAVA, ALLOWED, "-Djna.tmpdir=" + folder.resolve("a/b")));
  }

  @Test
  void theTemporaryFolderMayBeALink() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder);
    assertEquals("[native]", firstUse(THIS_JAVA, ALLOWED, "-Djna.tmpdir=" + link));
  }

  @Test
  void anOldJnaServesAndNoJnaLeavesJava() throws Exception {
    String withoutJna = CLASS_PATH.replaceAll("[^:]*/jna-[^:/]*\\.jar", "none.jar");
    String withOldJna = "target/dependency/old-jna.jar:" + withoutJna;
    assertEquals("[native]", new Jvm(THIS_JAVA, withOldJna, Map.of()).run(FirstUse.class, ALLOWED));
    String output = new Jvm(THIS_JAVA, withoutJna, Map.of()).run(FirstUse.class, ALLOWED);
    assertTrue(output.startsWith(FELL_BACK), output);
  }

  @Test
  void javaTakesOverWhenTheTemporaryFolderIsUnusable() throws Exception {
    Path notAFolder = Files.createFile(folder.resolve("file"));
    String output = firstUse(THIS_JAVA, ALLOWED, "-Djna.tmpdir=" + notAFolder);
    assertTrue(output.startsWith(FELL_BACK) && output.contains(notAFolder.toString()), output);
  }

  @Test
  void javaTakesOverWhenTheLibraryIsDamaged() throws Exception {
    Path damaged = Files.writeString(folder.resolve("libgabidulin.so"), "");
    String output = firstUse(THIS_JAVA, ALLOWED, "-Dgabidulin.library=" + damaged);
    assertTrue(output.startsWith(FELL_BACK), output);
  }

  @Test
  void java25NeedsOneFlagAndFallsBackWhenNativeAccessIsDenied() throws Exception {
    assertEquals("[native]", firstUse(java25(), ALLOWED));
    String output = firstUse(java25(), "--illegal-native-access=deny");
    assertTrue(output.startsWith(FELL_BACK) && output.contains("native access"), output);
  }

  @Test
  void twoClassLoadersEachGetTheNativeCore() throws Exception {
    var urls = new ArrayList<URL>();
    for (String entry : CLASS_PATH.split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    for (int i = 0; i < 2; i++) {
      try (var loader =
          new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
        Object probe = loader.loadClass(FirstUse.class.getName()).getConstructor().newInstance();
        assertEquals("[native]", ((Callable<?>) probe).call());
      }
    }
  }

  @Test
  void aNamedEngineServesOnItsInstructionSetOrIsRefused() {
    for (EngineStatus status : EngineStatus.all()) {
      BatchOptions options = new Backend(status.engine(), status.isa()).options();
      if (status.available()) {
        try (var decoder = BatchDecoder.open(CODE, options)) {
          assertEquals(status.engine(), decoder.engine(100_000));
          assertEquals(status.isa(), decoder.isa(100_000));
        }
      } else if (Backend.all().stream().noneMatch(other -> other.engine() == status.engine())) {
        assertThrows(IllegalArgumentException.class, () -> BatchDecoder.open(CODE, options));
      }
    }
  }

  @Test
  void aRefusalOfGfniNamesWhatIsLacking() {
    String cause =
        EngineStatus.all().stream()
            .filter(status -> status.engine() == Engine.GFNI)
            .findFirst()
            .flatMap(EngineStatus::whyNot)
            .orElse("no kernel for the instruction set portable");
    BatchOptions options = new Backend(Engine.GFNI, InstructionSet.PORTABLE).options();
    var refusal =
        assertThrows(IllegalArgumentException.class, () -> BatchDecoder.open(CODE, options));
    assertTrue(refusal.getMessage().endsWith(cause), refusal.getMessage());
  }

  @Test
  void theNativeEnginesRefuseOddFields() {
    var code = GabidulinCode.of(FiniteField.of(3, 4), 4, 2);
    for (Engine engine : List.of(Engine.BITSLICED, Engine.GFNI, Engine.CLMUL)) {
      BatchOptions options = BatchOptions.defaults().withEngine(engine);
      var refusal =
          assertThrows(IllegalArgumentException.class, () -> BatchDecoder.open(code, options));
      assertTrue(refusal.getMessage().contains("characteristic 2"), refusal.getMessage());
    }
  }

  @Test
  void aUserWithNoHomeGetsNoFolderInItsPlace() throws Exception {
    assertEquals("[native]", firstUse(THIS_JAVA, ALLOWED, "-Duser.home=?"));
    assertFalse(Files.exists(Path.of("?")));
  }

  /** Then neither of two versions in one JVM can call the other's functions. */
  @Test
  void theLibraryKeepsItsSymbolsToItselfAndBindsItsOwnCalls() throws Exception {
    assertEquals(Optional.empty(), Core.FAILURE);
    assertThrows(
        UnsatisfiedLinkError.class,
        () -> NativeLibrary.getProcess().getFunction("gabidulin_plan_free"));
    String library = System.getProperty("gabidulin.root") + "/build/native/libgabidulin.so";
    Process readelf = new ProcessBuilder("readelf", "-rW", library).start();
    String relocations = new String(readelf.getInputStream().readAllBytes(), UTF_8);
    assertTrue(relocations.contains("JUMP_SLOT"), relocations);
    assertFalse(relocations.contains("gabidulin_"), relocations);
  }

  @Test
  void theBufferOfAClosedArenaIsRefused() throws Exception {
    assertEquals(
        "3 refused", new Jvm(java25(), CLASS_PATH, Map.of()).run(ClosedArena.class, ALLOWED));
  }
}
