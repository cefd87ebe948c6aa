package org.gabidulin.cli.frame;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.cli.Main;
import org.gabidulin.cli.Run;
import org.gabidulin.cli.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/outputs.md. In a command, @ stands for the test's folder. */
class OutputsTest {
  /** A code, and also six raw words of it. */
  private static final String INPUT = "{\"m\":8, \"n\":4, \"k\":2}  \n";

  private static final String RAW = "decode --m 8 --n 4 --k 2 --format raw";
  private static final String SIMULATE = "simulate --m 4 --k 2 --rank 1 --words 10";

  @TempDir Path folder;
  @TempDir Path home;
  private Path input;
  private Path old;

  @BeforeEach
  void makeFiles() throws IOException {
    input = Files.writeString(folder.resolve("in"), INPUT);
    old = Files.writeString(folder.resolve("old"), "old\n");
    Files.createLink(folder.resolve("hard"), input);
    Files.createSymbolicLink(folder.resolve("soft"), input);
    Files.createSymbolicLink(folder.resolve("dangling"), folder.resolve("nowhere"));
    Files.createSymbolicLink(folder.resolve("here"), folder);
  }

  @AfterEach
  void theInputIsIntactAndNoDraftIsLeft() throws IOException {
    assertEquals(INPUT, Files.readString(input));
    try (Stream<Path> files = Files.walk(folder)) {
      assertEquals(List.of(), files.filter(f -> f.toString().contains(".gabidulin-")).toList());
    }
  }

  private Run run(String command) {
    Object[] words =
        Arrays.stream(command.split(" ")).map(w -> w.replace("@", folder + "/")).toArray();
    return Run.of("", "", words);
  }

  private Shell.Result shell(String script) throws Exception {
    return new Shell(Files.createTempDirectory(home, "")).run(script, folder);
  }

  private String mode(String name) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "protect @in",
        "channel @in",
        "recover @in",
        "lowrank measure --rank 1 @in",
        "lowrank recover @in",
        RAW + " @in --ranks",
        "decode --code @in --format raw --ranks",
        "simulate --code @in --words 1 --csv",
        "simulate --code @in --words 1 --plot",
        "simulate --merge @in --csv"
      })
  void noOutputIsAnInputUnderAnyName(String command) {
    for (String name : List.of(" @in", " @hard", " @soft", " @here/in")) {
      run(command + name).isRefused("is the input");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "protect - in < hard",
        "protect in >> in",
        RAW + " < in 1<> in",
        "info --code in >> soft",
        "protect in /dev/fd/7 7>> in"
      })
  void noRedirectionLeadsOntoAnInput(String command) throws Exception {
    Shell.Result result = shell("gabidulin " + command);
    assertEquals(2, result.status());
    assertTrue(result.err().contains("is the input"), result.err());
  }

  @Test
  void twoOutputsNeedTwoFiles() throws Exception {
    run(SIMULATE + " --csv @new --plot @here/new").isRefused("a file each");
    run(SIMULATE + " --csv @hard --plot @soft").isRefused("a file each");
    run(SIMULATE + " --csv - --plot /dev/fd/1").isRefused("a file each");
    run(RAW + " --ranks /dev/stdout @in").isRefused("needs a file");
    assertEquals(2, shell("gabidulin " + SIMULATE + " --csv old >> old").status());
    assertEquals("old\n", Files.readString(old));
  }

  @Test
  void aFailedRunLeavesTheOldRanks() throws IOException {
    Files.writeString(folder.resolve("cut"), "four, and a part of one");
    run(RAW + " --ranks @old @cut").isRefused("word 6");
    assertEquals("old\n", Files.readString(old));
  }

  @Test
  void verilogIsWrittenWholeOrNotAtAllAndNeverOverItsCode() throws IOException {
    Path core = Files.createDirectories(folder.resolve("core/test"));
    Files.createLink(core.resolve("x_encoder_tb.v"), input);
    run("rtl --code @in --name x --force --out @core").isRefused("is the input");
    assertFalse(Files.exists(folder.resolve("core/rtl/x_decoder.v")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"protect --force - old", RAW + " --ranks old > /dev/null"})
  void anInterruptIsNotTheEndOfInput(String command) throws Exception {
    String script =
        """
        set -m
        (head -c 400000 /dev/zero; exec sleep 60 3> read) | gabidulin %s &
        until [ -e read ]; do sleep 0.05; done
        kill -INT %%1
        wait $!
        """;
    assertEquals(130, shell(script.formatted(command)).status());
    assertEquals("old\n", Files.readString(old));
  }

  @Test
  void descriptorsAreWrittenWhereTheyStand() throws Exception {
    run("protect @in @gab").succeeds();
    String script =
        """
        set -e
        gabidulin recover --format json gab /dev/stdout >> old
        { echo a >&7; gabidulin recover gab /dev/fd/7; echo b >&7; } 7>> seven
        { echo a >&2; gabidulin recover --format json gab /dev/stderr > /dev/null; } 2> two
        cat old seven two
        """;
    Shell.Result result = shell(script);
    assertEquals("old\n" + INPUT + "a\n" + INPUT + "b\na\n" + INPUT, result.out(), result.err());
    run("recover @gab /dev/fd/9999").isRefused("not open for writing");
    assertTrue(shell("gabidulin recover gab /dev/fd/7 7< old").err().contains("not open for"));
  }

  @ParameterizedTest
  @CsvSource({
    "600, 022, rw-------",
    "640, 002, rw-------",
    "604, 022, rw-------",
    "444, 022, rw-r--r--",
    "666, 077, rw-------"
  })
  void aNewOutputIsNoMoreReadableThanItsInputOrTheUmaskAllows(
      String input, String umask, String expected) throws Exception {
    shell("chmod %s in; umask %s; gabidulin protect - new < in".formatted(input, umask));
    assertEquals(expected, mode("new"));
  }

  @Test
  void anotherGroupGainsNoAccess() throws IOException {
    assumeTrue(Files.getAttribute(input, "unix:uid").equals(0), "only root can give a file away");
    Files.setAttribute(input, "unix:gid", 12345);
    Files.setPosixFilePermissions(input, PosixFilePermissions.fromString("rw-r-----"));
    run("protect @in @new").succeeds();
    assertEquals("rw-------", mode("new"));
  }

  @Test
  void aReplacedFileKeepsItsModeOwnerAndLink() throws IOException {
    if (Files.getAttribute(old, "unix:uid").equals(0)) {
      Files.setAttribute(old, "unix:uid", 12345);
      Files.setAttribute(old, "unix:gid", 23456);
    }
    Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rwxrw----"));
    var before = Files.readAttributes(old, "unix:uid,gid,mode");
    Path link = Files.createSymbolicLink(folder.resolve("link"), old);
    run("protect --force @in @link").succeeds();
    assertEquals(INPUT, run("recover @old").succeeds());
    assertEquals(before, Files.readAttributes(old, "unix:uid,gid,mode"));
    assertTrue(Files.isSymbolicLink(link));
  }

  @ParameterizedTest
  @ValueSource(strings = {"protect @in", RAW + " @in --ranks", SIMULATE + " --csv"})
  void aDanglingLinkIsRefused(String command) {
    run(command + " @dangling").isRefused("is a link");
    assertTrue(Files.isSymbolicLink(folder.resolve("dangling")));
    assertFalse(Files.exists(folder.resolve("nowhere")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1 ", "@SUM(A1) ", "-", "+", "a\033[2J", "a;=1 ", "a =A1 "})
  void aShardsTextNeverBecomesAFormulaOrATerminalCommand(String start) {
    String shard = run(SIMULATE + " --csv -").succeeds().replace("gabidulin", start + "gabidulin");
    Run merged = Run.of(shard, "simulate --merge - --csv -");
    merged.isRefused("experiment");
    assertEquals("", merged.out());
  }

  @Test
  void aMessageQuotesNoControlCharacter() {
    run("protect @\033[2J").isRefused("?[2J");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "protect @in",
        "channel @gab",
        "recover @gab",
        "lowrank measure --rank 1 @matrix",
        "lowrank recover @measured"
      })
  void anExistingOutputNeedsForce(String command) throws IOException {
    run("protect @in @gab").succeeds();
    Files.writeString(folder.resolve("matrix"), "1,2\n2,4\n");
    run("lowrank measure --rank 1 @matrix @measured").succeeds();
    run(command + " @old").isRefused("old exists", "--force");
    assertEquals("old\n", Files.readString(old));
    run(command + " @old --force").succeeds();
    assertNotEquals(4, Files.size(old));
  }

  @Test
  void receiveNeedsForceToo() {
    run("receive --listen 127.0.0.1:0 --timeout 0.1 @old").isRefused("--force");
  }

  @Test
  void aFileThatAppearsMeanwhileIsKept() throws IOException {
    Path late = folder.resolve("late");
    var session =
        new Session(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, false);
    try (OutputFile out = session.create(late.toString(), false)) {
      Files.writeString(late, "late");
      assertThrows(FileAlreadyExistsException.class, out::commit);
    }
    assertEquals("late", Files.readString(late));
  }

  @Test
  void theFileIsSyncedThenRenamedThenItsFolderIsSynced() throws Exception {
    assumeTrue(shell("strace -f true").status() == 0, "strace cannot run here");
    String calls = shell("strace -fy -e trace=fsync,/rename gabidulin protect in new").err();
    String order =
        "(?s).*fsync\\(\\d+<[^>]*/part>.*rename.*fsync\\(\\d+<" + folder.toRealPath() + ">.*";
    assertTrue(calls.matches(order), calls);
  }

  @Test
  void aPrivateInputMakesAnOldPublicOutputPrivate() throws IOException {
    Files.setPosixFilePermissions(input, PosixFilePermissions.fromString("rw-------"));
    Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-r--r--"));
    Object owner = Files.getAttribute(input, "unix:uid");
    if (owner.equals(0)) {
      Files.setAttribute(old, "unix:uid", 12345);
    }
    run("protect --force @in @old").succeeds();
    assertEquals("rw-------", mode("old"));
    assertEquals(owner, Files.getAttribute(old, "unix:uid"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "setfacl -m g::-,u:12345:r in || exit 77; gabidulin protect in new",
        "mkdir -m 700 closed; cp in closed; gabidulin protect closed/in new",
        "cat in | gabidulin protect - new"
      })
  void whatElseKeepsAnInputPrivateKeepsItsOutputSo(String script) throws Exception {
    assumeTrue(shell("umask 022; chmod 644 in; " + script).status() != 77, "no access lists here");
    assertEquals("rw-------", mode("new"));
  }

  @Test
  void aNameThatJavaWouldChangeIsRefused() throws Exception {
    Shell.Result result = shell("LC_ALL=C.UTF-8 gabidulin protect in $'caf\\350'; echo $? caf*");
    assertEquals("2 caf*\n", result.out());
    assertTrue(result.err().contains("not valid UTF-8"), result.err());
  }

  @Test
  void aMountedFileIsRefusedBeforeAnyReading() throws Exception {
    String mounted = "touch 'a b'; unshare -rm sh -c 'mount --bind old \"a b\" && %s'";
    assumeTrue(shell(mounted.formatted("true")).status() == 0, "nothing can be mounted here");
    Shell.Result result = shell(mounted.formatted("gabidulin protect --force /dev/zero \"a b\""));
    assertEquals(2, result.status());
    assertTrue(result.err().contains("a b is a mount point"), result.err());
  }

  @ParameterizedTest
  @CsvSource({
    "rtl --m 4 --k 2 --name x --out @core, core/rtl/x_decoder.v",
    SIMULATE + " --plot @plot.png, plot.png"
  })
  void filesAreThereBeforeASummaryThatNobodyReads(String command, String file) {
    var gone =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    var session = new Session(InputStream.nullInputStream(), gone, System.err, false);
    assertEquals(141, Main.run(session, command.replace("@", folder + "/").split(" ")));
    assertTrue(Files.exists(folder.resolve(file)));
  }

  @Test
  void aFullDiskNamesTheOutput() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    run(RAW + " @in --ranks /dev/full").isRefused("/dev/full: No space");
    String err = shell("gabidulin " + RAW + " in --ranks new > /dev/full").err();
    assertTrue(err.contains("standard output: No space"), err);
  }

  @Test
  void aMissingAddressFamilyIsNamed() throws Exception {
    String err =
        shell(
                "JAVA_OPTS=-Djava.net.preferIPv4Stack=true gabidulin receive --listen [::1]:0 --timeout 0.1")
            .err();
    assertTrue(err.contains("IPv6"), err);
  }
}
