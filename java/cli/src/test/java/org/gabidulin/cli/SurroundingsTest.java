package org.gabidulin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher in containers, on clusters and in other locales. */
class SurroundingsTest {
  private static final String ENCODE = "gabidulin encode --m 4 --k 2";
  private static final String WORD = "0x1 0x7 0x9 0xe\n";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void layOut(@TempDir Path home) throws IOException {
    shell = new Shell(home);
  }

  private Shell.Result run(String script) throws Exception {
    return shell.run("unset LC_ALL LC_CTYPE; " + script, folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
  void aLocaleThatIsNotInstalledCountsAsUtf8(String locale) throws Exception {
    String name = "$'donn\\303\\251es.txt'";
    Shell.Result result = run("echo 9 8 > %s; %s %s %1$s".formatted(name, locale, ENCODE));
    assertEquals(WORD, result.out(), result.err());
  }

  @Test
  void anInstalledLocaleKeepsItsNamesAndAClosedPipeStaysSilent() throws Exception {
    assumeTrue(run("localedef -i de_DE -f ISO-8859-1 ./de_DE").status() == 0, "no locale sources");
    String script =
        """
        export LOCPATH=$PWD LANG=de_DE
        yes 9 8 | head -100000 > $'caf\\350'
        %s $'caf\\350' | head -1
        """;
    assertEquals(new Shell.Result(141, WORD, ""), run(script.formatted(ENCODE)));
  }

  @Test
  void aLimitOnTheAddressSpaceIsMetOrRefusedWithTwo() throws Exception {
    String script = "ulimit -v %s; echo 9 8 | " + ENCODE;
    assertEquals(new Shell.Result(0, WORD, ""), run(script.formatted(2 << 20)));
    Shell.Result refused = run(script.formatted(300 << 10) + "; echo $?; ls");
    assertEquals("2\n", refused.out());
    assertTrue(refused.err().contains("ulimit -v"), refused.err());
  }

  /** Java 17 gives a user who has no entry in passwd the home "?". */
  @Test
  void aUserWithNoHomeLeavesNothingBehind() throws Exception {
    String script =
        """
        unset XDG_CACHE_HOME HOME; mkdir tmp
        export JAVA_OPTS="-Duser.home=? -Djava.io.tmpdir=$PWD/tmp"
        gabidulin simulate --m 4 --k 2 --rank 1 --words 10 --plot p.png > /dev/null
        find . -mindepth 1 | sort
        """;
    assertEquals("./p.png\n./tmp\n", run(script).out());
  }

  @Test
  void theLargestCyclotomicCodeFitsASmallHeap() throws Exception {
    Shell.Result result =
        run(
            "JAVA_OPTS=-Xmx256m gabidulin simulate --family cyclotomic --p 1021 --k 2 --rank 1 --words 1 --format json");
    assertTrue(result.out().contains("\"decoded\":1,"), result.toString());
  }
}
