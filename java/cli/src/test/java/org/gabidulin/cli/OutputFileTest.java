package org.gabidulin.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gabidulin.cli.frame.OutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void anAbandonedFileLeavesTheOldOneAndNothingElse() throws IOException {
    Path name = Files.writeString(folder.resolve("out"), "old");
    try (var file = OutputFile.create(name)) {
      file.stream().write(new byte[1 << 20]);
    }
    assertEquals("old", Files.readString(name));
    assertArrayEquals(new String[] {"out"}, folder.toFile().list());
  }

  @Test
  void aCommitWritesThroughALink() throws IOException {
    Path target = Files.writeString(folder.resolve("target"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), target);
    try (var file = OutputFile.create(link)) {
      file.stream().write('x');
      assertEquals("old", Files.readString(target));
      file.commit();
    }
    assertEquals("x", Files.readString(target));
    assertTrue(Files.isSymbolicLink(link));
  }
}
