package org.gabidulin.bench.report;

import java.awt.Color;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.gabidulin.bench.report.Rig.Route;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;

/** The share of a modelled path that a file gets, by {@code send} and by ngtcp2's QUIC. */
final class DownloadTables {
  private static final List<Integer> PERCENTS_LOST = List.of(0, 2, 5, 10);
  private static final int MEGABITS = 20;
  private static final int MEGABYTES = 30;

  /** A QUIC download that takes longer is stopped, and counts with what it has. */
  private static final int MOST_SECONDS = 20;

  /** Moves the rig's file over a route, and returns the Mbit/s. */
  private interface Mover {
    double move(Rig rig, Route route) throws IOException;
  }

  private DownloadTables() {}

  static String againstLoss(Programs programs, Path plot) {
    Map<String, Mover> movers = new LinkedHashMap<>();
    movers.put("`send`", DownloadTables::send);
    movers.put(
        "QUIC with CUBIC, inside a reliable tunnel",
        (rig, route) -> quic(rig, route, "cubic", true));
    movers.put("QUIC with CUBIC", (rig, route) -> quic(rig, route, "cubic", false));
    movers.put("QUIC with BBR", (rig, route) -> quic(rig, route, "bbr", false));
    var table =
        new Table<>("share of the path's rate, at a loss of", PERCENTS_LOST, lost -> lost + "%");
    XYChart chart = chart();
    movers.forEach(
        (label, mover) -> {
          List<Double> rates =
              PERCENTS_LOST.stream()
                  .map(lost -> Route.of(MEGABITS, 60, 1).losing(lost / 100.0, 0))
                  .map(route -> run(programs, MEGABYTES, mover, route))
                  .toList();
          table.cells(label, rates.stream().map(rate -> percent(rate / MEGABITS)).toList());
          chart.addSeries(label.replace("`", ""), PERCENTS_LOST, rates);
        });
    try {
      Files.write(plot, ChartEncoder.getBytes(chart, "png"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return table.toString();
  }

  static String onOtherPaths(Programs programs) {
    var table = Table.of("path", "`send`", "QUIC with CUBIC");
    Mover cubic = (rig, route) -> quic(rig, route, "cubic", false);
    table.cells(
        "2 Mbit/s; 4 MB",
        List.of(
            percent(run(programs, 4, DownloadTables::send, Route.of(2, 60, 1)) / 2),
            percent(run(programs, 4, cubic, Route.of(2, 60, 1)) / 2)));
    table.cells(
        "100 Mbit/s at 300 ms, 1% loss; 250 MB",
        List.of(
            percent(
                run(programs, 250, DownloadTables::send, Route.of(100, 300, 1).losing(0.01, 0))
                    / 100),
            percent(run(programs, 250, cubic, Route.of(100, 300, 1).losing(0.01, 0)) / 100)));
    table.cells("both at once on 20 Mbit/s, for 20 s", Rig.run(programs, DownloadTables::together));
    return table.toString();
  }

  private static List<String> together(Rig rig) throws IOException {
    writeFile(rig, 100);
    Route route = Route.of(MEGABITS, 60, 1);
    int link = rig.link(serveQuic(rig, "cubic"), route.reversed());
    Rig.Listener receiver = rig.listen("receive", rig.keyed, "-");
    rig.gabidulin("send", rig.keyed, "--to", rig.link(receiver.port(), route), file(rig));
    long start = System.nanoTime();
    var bytes = new AtomicLong();
    new Thread(() -> count(receiver.process().getInputStream(), bytes)).start();
    double theirs = fetch(rig, link);
    double ours = 8000.0 * bytes.get() / (System.nanoTime() - start);
    return List.of(percent(ours / MEGABITS), percent(theirs / MEGABITS));
  }

  private static void count(InputStream stream, AtomicLong bytes) {
    byte[] buffer = new byte[1 << 16];
    try {
      for (int read; (read = stream.read(buffer)) > 0; ) {
        bytes.addAndGet(read);
      }
    } catch (IOException closed) {
      // The rig has ended the receiver.
    }
  }

  private static double run(Programs programs, int megabytes, Mover mover, Route route) {
    return Rig.run(
        programs,
        rig -> {
          writeFile(rig, megabytes);
          return mover.move(rig, route);
        });
  }

  private static Path file(Rig rig) {
    return rig.folder.resolve("file");
  }

  private static void writeFile(Rig rig, int megabytes) throws IOException {
    byte[] bytes = new byte[megabytes * 1_000_000];
    new SplittableRandom(1).nextBytes(bytes);
    Files.write(file(rig), bytes);
  }

  /** From the command's start to its exit. */
  private static double send(Rig rig, Route route) throws IOException {
    Path copy = rig.folder.resolve("copy");
    int link = rig.link(rig.listen("receive", rig.keyed, copy).port(), route);
    long start = System.nanoTime();
    Programs.output(rig.gabidulin("send", rig.keyed, "--to", link, file(rig)));
    double megabits = 8000.0 * Files.size(copy) / (System.nanoTime() - start);
    if (Files.mismatch(file(rig), copy) >= 0) {
      throw new IllegalStateException("the copy differs from the file");
    }
    return megabits;
  }

  private static double quic(Rig rig, Route route, String control, boolean tunnelled)
      throws IOException {
    int server = serveQuic(rig, control);
    if (!tunnelled) {
      return fetch(rig, rig.link(server, route));
    }
    int far = rig.listen("tunnel", rig.flags(true), "--serve", "--to", server).port();
    return fetch(rig, rig.listen("tunnel", rig.flags(true), "--to", rig.link(far, route)).port());
  }

  private static int serveQuic(Rig rig, String control) throws IOException {
    String request =
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout secret -out cert";
    rig.peer((Object[]) request.split(" ")).onExit().join();
    int port = Rig.freePort();
    rig.peer("/usr/sbin/gtlsserver", "-q", "--cc=" + control, "127.0.0.1", port, "secret", "cert");
    Traffic.sleepUntil(System.nanoTime() + Traffic.SECOND / 4);
    return port;
  }

  private static double fetch(Rig rig, int port) throws IOException {
    Path folder = Files.createDirectory(rig.folder.resolve("fetched"));
    long start = System.nanoTime();
    Process client =
        rig.peer(
            "gtlsclient",
            "-q",
            "--exit-on-all-streams-close",
            "--download=" + folder,
            "127.0.0.1",
            port,
            "https://localhost/file");
    client.onExit().completeOnTimeout(client, MOST_SECONDS, TimeUnit.SECONDS).join();
    return 8000.0 * Files.size(folder.resolve("file")) / (System.nanoTime() - start);
  }

  private static String percent(double share) {
    return (int) (100 * share) + "%";
  }

  private static XYChart chart() {
    XYChart chart =
        new XYChartBuilder()
            .width(900)
            .height(450)
            .theme(Styler.ChartTheme.Matlab)
            .title("A file over a path of 20 Mbit/s, with a round trip of 60 ms")
            .xAxisTitle("packets lost in each direction, %")
            .yAxisTitle("goodput, Mbit/s")
            .build();
    chart.getStyler().setYAxisMin(0.0).setYAxisMax((double) MEGABITS);
    chart.getStyler().setChartBackgroundColor(Color.WHITE);
    return chart;
  }
}
