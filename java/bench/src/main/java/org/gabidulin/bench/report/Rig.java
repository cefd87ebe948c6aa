package org.gabidulin.bench.report;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.sim.channel.BadLink;
import org.gabidulin.sim.channel.Way;

/** The processes, links and files of one measurement on loopback. Closing it removes them all. */
final class Rig implements Closeable {
  static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  static final String KEY = "a key for measuring";

  interface Use<T> {
    T with(Rig rig) throws IOException;
  }

  /** Both directions of a modelled path, with a queue of 60 ms. */
  record Route(Way out, Way back) {
    static Route of(double megabits, double roundTripMillis, long seed) {
      return new Route(
          new Way(seed).narrow(megabits, 60, roundTripMillis / 2).mtu(1500),
          new Way(~seed).narrow(megabits, 60, roundTripMillis / 2).mtu(1500));
    }

    Route losing(double share, double burst) {
      return new Route(out.lose(share, burst), back.lose(share, burst));
    }

    Route reversed() {
      return new Route(back, out);
    }
  }

  /** A command that listens. */
  record Listener(Process process, int port) {}

  final Path folder = Files.createTempDirectory("gabidulin");
  final List<Object> keyed = List.of("--key-file", Files.writeString(folder.resolve("key"), KEY));

  private final Programs programs;
  private final List<Process> processes = new ArrayList<>();
  private final List<BadLink> links = new ArrayList<>();

  private Rig(Programs programs) throws IOException {
    this.programs = programs;
  }

  static <T> T run(Programs programs, Use<T> use) {
    try (Rig rig = new Rig(programs)) {
      return use.with(rig);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The key, and repair if it is wanted. */
  List<Object> flags(boolean reliable) {
    return Stream.concat(keyed.stream(), Stream.of("--reliable").filter(flag -> reliable)).toList();
  }

  Process gabidulin(String command, List<Object> flags, Object... more) {
    Stream<Object> all =
        Stream.of(List.<Object>of(command), flags, List.of(more)).flatMap(List::stream);
    Process process = programs.gabidulin(all.toArray());
    processes.add(process);
    return process;
  }

  Listener listen(String command, List<Object> flags, Object... more) throws IOException {
    var all = new ArrayList<Object>(List.of("--listen", 0));
    all.addAll(flags);
    Process process = gabidulin(command, all, more);
    String line = process.inputReader(StandardCharsets.UTF_8).readLine();
    if (line == null || !line.contains("listening on")) {
      throw new IOException(command + " did not start: " + line);
    }
    return new Listener(process, Integer.parseInt(line.substring(line.lastIndexOf(':') + 1)));
  }

  /** Starts another project's program in the rig's folder. */
  Process peer(Object... command) throws IOException {
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(Redirect.DISCARD)
            .start();
    processes.add(process);
    return process;
  }

  /** Returns the port at which the link starts. */
  int link(BadLink link) {
    links.add(link);
    return link.port();
  }

  int link(int target, Route route) throws IOException {
    return link(new BadLink(target, route.out, route.back));
  }

  /** The bytes that all links have been given, with a header of some size for each datagram. */
  long bytes(int header) {
    return links.stream().mapToLong(link -> link.bytes(header)).sum();
  }

  /** For a program that cannot choose its own. */
  static int freePort() throws IOException {
    try (var socket = new DatagramSocket(0, LOOPBACK)) {
      return socket.getLocalPort();
    }
  }

  @Override
  public void close() throws IOException {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    for (BadLink link : links) {
      link.close();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
