package org.gabidulin.cli.frame;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Begins the outputs of one run, and keeps them apart from its inputs and from each other. */
final class Outputs implements Closeable {
  static final Path STANDARD = Path.of("/dev/stdout");
  private static final Path DESCRIPTORS = Path.of("/dev/fd");
  private static final int NO_DESCRIPTOR = -1;

  private final Inputs inputs = new Inputs();
  private final List<Path> names = new ArrayList<>();
  private final List<Closeable> begun = new ArrayList<>();
  private final List<OutputFile> sideOutputs = new ArrayList<>();
  private final OutputStream standard;
  private final boolean ofProcess;
  private boolean standardTaken;

  Outputs(OutputStream standard) {
    this.standard = standard;
    // Only on Unix has standard output a name, by which to compare it with files.
    ofProcess = Unix.HERE && standard instanceof FileOutputStream;
  }

  boolean hasTakenStandard() {
    return standardTaken;
  }

  /** Notes an input, before a byte of it is read. */
  void avoid(Path input) throws IOException {
    inputs.add(input);
    check();
  }

  OutputFile create(Path name, boolean replace) throws IOException {
    if (!name.equals(STANDARD) && Files.isSymbolicLink(name) && !Files.exists(name)) {
      throw new IllegalArgumentException(name + " is a link to a file that does not exist");
    }
    int descriptor = descriptor(name);
    if (descriptor == 1 ? standardTaken : isAmong(name, names)) {
      throw new IllegalArgumentException(name + " is named for two outputs; they need a file each");
    }
    boolean file = descriptor < 0 && (Files.isRegularFile(name) || !Files.exists(name));
    if (file && ofProcess && isAmong(name, List.of(STANDARD))) {
      throw new IllegalArgumentException(name + " is standard output too; name another output");
    }
    if (descriptor == 1) {
      standardTaken = true;
    } else {
      names.add(name);
    }
    check();
    if (file && Files.exists(name) && Unix.isMountPoint(located(name))) {
      throw new IllegalArgumentException(
          name
              + " is a mount point, so it cannot be replaced whole: mount its folder instead, or write to standard output");
    }
    if (!replace && descriptor == NO_DESCRIPTOR && Unix.isStored(name)) {
      throw new IllegalArgumentException(name + " exists already; give --force to replace it");
    }
    if (file) {
      Draft draft = closedLater(Draft.begin(located(name), replace, inputs));
      var stream = new FileOutputStream(draft.path().toFile());
      var output = closedLater(new OutputFile(name, stream, false, draft));
      draft.inherit();
      return output;
    }
    return closedLater(
        switch (descriptor) {
          case 1 -> new OutputFile(STANDARD, standard, true, null);
          case 2 -> new OutputFile(name, new FileOutputStream(FileDescriptor.err), true, null);
          default ->
              new OutputFile(
                  name, new FileOutputStream(name.toFile(), descriptor >= 0), false, null);
        });
  }

  OutputFile committedLater(OutputFile output) {
    sideOutputs.add(output);
    return output;
  }

  void commitSideOutputs() throws IOException {
    // A full disk must show before the first of the files is replaced.
    for (OutputFile output : sideOutputs) {
      output.store();
    }
    for (OutputFile output : sideOutputs) {
      output.publish();
    }
    sideOutputs.clear();
  }

  private <T extends Closeable> T closedLater(T resource) {
    begun.add(0, resource);
    return resource;
  }

  /** Inputs and outputs are opened in any order, so this follows each of either. */
  private void check() throws IOException {
    for (Path name : names) {
      if (isAmong(name, inputs.stored)) {
        throw new IllegalArgumentException(name + " is the input too; name another output");
      }
    }
    if (ofProcess && isAmong(STANDARD, inputs.stored)) {
      throw new IllegalArgumentException("standard output is the input too; name another output");
    }
  }

  private static boolean isAmong(Path path, Collection<Path> others) throws IOException {
    for (Path other : others) {
      boolean exists = Files.exists(path);
      if (exists == Files.exists(other)
          && (exists ? Files.isSameFile(path, other) : located(path).equals(located(other)))) {
        return true;
      }
    }
    return false;
  }

  private static Path located(Path name) throws IOException {
    return Files.exists(name) ? name.toRealPath() : folder(name).resolve(name.getFileName());
  }

  private static Path folder(Path name) throws IOException {
    return name.toAbsolutePath().resolveSibling("").toRealPath();
  }

  /** Returns the descriptor that a name such as /dev/stderr leads to, through any links. */
  private static int descriptor(Path name) throws IOException {
    if (name.equals(STANDARD)) {
      return 1;
    } else if (Unix.HERE
        && Files.exists(DESCRIPTORS)
        && folder(name).equals(DESCRIPTORS.toRealPath())) {
      // The entry's own mode tells how it was opened: the JVM's jars are there too, for reading.
      if (!Files.exists(name)
          || !Files.getPosixFilePermissions(name, NOFOLLOW_LINKS).contains(OWNER_WRITE)) {
        throw new IllegalArgumentException(name + " is not open for writing");
      }
      return Integer.parseInt(name.getFileName().toString());
    }
    return Files.isSymbolicLink(name)
        ? descriptor(name.resolveSibling(Files.readSymbolicLink(name)))
        : NO_DESCRIPTOR;
  }

  /** Discards whatever was not committed. */
  @Override
  public void close() throws IOException {
    while (!begun.isEmpty()) {
      begun.remove(0).close();
    }
  }
}
