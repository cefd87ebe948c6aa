package org.gabidulin.cli.commands.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gabidulin.cli.Run;
import org.gabidulin.cli.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlurmScriptTest {
  /** Runs a job's tasks at once, but for the one that $LOST names, and notes each that it runs. */
  private static final String SBATCH =
      """
      #!/bin/bash
      tasks=merge
      while [[ $1 == -* ]]; do
        [[ $1 != --array=* ]] || tasks=${1#*=}
        shift
      done
      script=$(cat "$1")
      shift
      [[ $tasks != *-* ]] || tasks=$(seq "${tasks%-*}" "${tasks#*-}")
      for task in ${tasks//,/ }; do
        [[ $task != "$LOST" ]] || continue
        echo "$task" >> ran
        SLURM_ARRAY_TASK_ID=$task sh -c "$script" job "$@" >> log 2>&1
      done
      echo 7
      """;

  @Test
  void theSameCommandRunsAFailedTaskAgainAndGivesTheSingleRunsResult(@TempDir Path home)
      throws Exception {
    var shell = new Shell(home);
    Files.writeString(home.resolve("bin/sbatch"), SBATCH).toFile().setExecutable(true);
    String flags = "--m 4 --k 2 --rank 2 --words 3000";
    String command =
        "'%s/scripts/simulate-slurm' 'a run' 2 --time=5 -- %s"
            .formatted(System.getProperty("gabidulin.root"), flags);
    assertEquals(0, shell.run("LOST=1 " + command, home).status());
    assertTrue(Files.readString(home.resolve("log")).contains("missing: shard 1/2"));
    assertTrue(shell.run(command + " --seed 2", home).err().contains("another run"));
    assertTrue(shell.run(command + " --threads=2", home).err().contains("leave out --threads"));
    assertEquals(0, shell.run(command, home).status());
    assertEquals(List.of("0", "merge", "1", "merge"), Files.readAllLines(home.resolve("ran")));
    assertEquals(
        Run.of("", "simulate --csv - " + flags).succeeds(),
        Files.readString(home.resolve("a run/result.csv")));
  }

  @Test
  void aResumedRunFitsSlurmsListAndKeepsItsThrottle(@TempDir Path home) throws Exception {
    var shell = new Shell(home);
    Files.writeString(
            home.resolve("bin/sbatch"),
            "#!/bin/sh\necho \"$@\" >> calls; cat > /dev/null; echo 7\n")
        .toFile()
        .setExecutable(true);
    String script =
        """
        submit() { rm -f calls; '%s/scripts/simulate-slurm' run 4000 "$@" -- --m 4 > /dev/null; grep -o -e '--array[^ ]*' calls; }
        submit --array=0-499%%50
        touch run/shard-{0..499}.csv run/shard-{501,3998}.csv; submit -a 0-499%%7
        touch run/shard-{501..3999..2}.csv; submit
        """;
    Shell.Result result = shell.run(script.formatted(System.getProperty("gabidulin.root")), home);
    assertEquals(
        "--array=0-3999%50\n--array=500,502-3997,3999%7\n--array=500-3996\n",
        result.out(), result.err());
  }
}
