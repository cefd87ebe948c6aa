package org.gabidulin.cli.commands.packets;

import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.gabidulin.codes.packet.link.Counts;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.PathState;
import org.gabidulin.codes.packet.link.Peer;
import org.gabidulin.codes.packet.link.Relay;
import org.gabidulin.codes.packet.udp.Tunnel;

/** A listener's counts, as Prometheus scrapes them. */
final class Metrics {
  private static final String PREFIX = "gabidulin_";

  private Metrics() {}

  static Closeable serve(InetSocketAddress address, Tunnel tunnel, IntConsumer announce)
      throws IOException {
    return serve(address, () -> of(tunnel), announce);
  }

  static Closeable serve(InetSocketAddress address, Relay relay, IntConsumer announce)
      throws IOException {
    String help = "Packets that were malformed or refused, told nothing new, or had no way on.";
    return serve(
        address,
        () ->
            MetricSnapshots.of(
                counter("relay_dropped", help, "kind", Map.of("packet", relay.packetsDropped()))),
        announce);
  }

  private static Closeable serve(
      InetSocketAddress address, MultiCollector collector, IntConsumer announce)
      throws IOException {
    var registry = new PrometheusRegistry();
    registry.register(collector);
    try {
      HTTPServer server =
          HTTPServer.builder()
              .inetAddress(address.getAddress())
              .port(address.getPort())
              .registry(registry)
              .buildAndStart();
      announce.accept(server.getPort());
      return server;
    } catch (IOException e) {
      throw new IOException(
          "cannot serve metrics on " + LinkTrouble.show(address) + ": " + e.getMessage(), e);
    }
  }

  private static MetricSnapshots of(Tunnel tunnel) {
    Counts counts = tunnel.counts();
    Set<Peer> peers = tunnel.peers();
    Map<String, List<PathState>> paths =
        peers.stream()
            .flatMap(peer -> peer.paths().stream())
            .collect(
                Collectors.groupingBy(
                    path ->
                        peers.iterator().next().wasOpenedHere()
                            ? LinkTrouble.show(path.address())
                            : "all"));
    return MetricSnapshots.of(
        counter(
            "packets",
            "Coded packets that came or did not. The bad and the late ones are also received.",
            "fate",
            Map.of(
                "received", counts.packetsReceived(),
                "missing", counts.packetsMissing(),
                "bad", counts.packetsBad(),
                "late", counts.packetsLate())),
        counter(
            "generations",
            "Generations from the other end. The repaired ones are also delivered.",
            "fate",
            Map.of(
                "delivered", counts.generationsDelivered(),
                "repaired", counts.generationsRepaired(),
                "lost", counts.generationsLost())),
        counter(
            "datagrams_dropped",
            "Datagrams that this end dropped.",
            "cause",
            TunnelCommand.drops(tunnel)),
        gauge(
            "peers",
            "Conversations that this end remembers.",
            Map.of(Labels.EMPTY, (double) peers.size())),
        mean(
            "path_up",
            "The share of conversations in which a path answers.",
            paths,
            path -> path.alive() ? 1 : 0),
        mean(
            "path_round_trip_seconds",
            "A path's round trip.",
            paths,
            path -> path.roundTrip().toNanos() / 1e9),
        mean("path_loss_ratio", "The share of packets that a path loses.", paths, PathState::loss),
        mean(
            "path_allowed_bytes_per_second",
            "What congestion control allows a conversation.",
            paths,
            path -> path.bitsPerSecond() / 8),
        mean(
            "path_largest_packet_bytes",
            "The largest UDP payload that a path carries.",
            paths,
            PathState::largestPacket));
  }

  private static MetricSnapshot counter(
      String name, String help, String label, Map<String, Long> values) {
    CounterSnapshot.Builder counter = CounterSnapshot.builder().name(PREFIX + name).help(help);
    values.forEach(
        (kind, value) ->
            counter.dataPoint(
                CounterDataPointSnapshot.builder()
                    .labels(Labels.of(label, kind))
                    .value((double) value)
                    .build()));
    return counter.build();
  }

  private static MetricSnapshot mean(
      String name,
      String help,
      Map<String, List<PathState>> paths,
      ToDoubleFunction<PathState> figure) {
    Map<Labels, Double> means = new HashMap<>();
    paths.forEach(
        (to, states) ->
            means.put(
                Labels.of("to", to), states.stream().mapToDouble(figure).average().orElseThrow()));
    return gauge(name, help, means);
  }

  private static MetricSnapshot gauge(String name, String help, Map<Labels, Double> values) {
    GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(PREFIX + name).help(help);
    values.forEach(
        (labels, value) ->
            gauge.dataPoint(GaugeDataPointSnapshot.builder().labels(labels).value(value).build()));
    return gauge.build();
  }
}
