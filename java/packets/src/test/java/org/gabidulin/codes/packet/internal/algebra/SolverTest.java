package org.gabidulin.codes.packet.internal.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.gabidulin.codes.packet.internal.rows.RowEngines;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The certain route: its results against the reference model's, and its cost in byte products. */
class SolverTest {
  private final Random random = new Random(3);
  private final Workspace workspace = new Workspace(RowEngines.usable().get(0));

  private byte[] randomBytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  /** A message's packets, each as its payload and then its coefficients. */
  private List<byte[]> packets(Shape shape, byte[] message) {
    Span span = new Lifter(shape, workspace).lift(message);
    span.clear();
    List<byte[]> rows = new ArrayList<>();
    while (rows.size() < shape.n()) {
      rows.add(Arrays.copyOf(span.append(), shape.payloadSize() + shape.n()));
    }
    return rows;
  }

  private byte[] spoilt(Shape shape, byte[] packet, int lane) {
    byte[] forged = packet.clone();
    for (int at = lane; at < shape.payloadSize(); at += shape.lanes()) {
      forged[at] = (byte) random.nextInt();
    }
    return forged;
  }

  private List<byte[]> mixed(Shape shape, List<byte[]> packets) {
    List<byte[]> sums = packets.stream().map(byte[]::clone).toList();
    for (byte[] target : sums) {
      for (byte[] source : sums) {
        int factor = source == target ? 0 : random.nextInt(shape.q());
        shape.field().addMultiple(target, 0, factor, source, 0, source.length);
      }
    }
    return sums;
  }

  private static void hold(Span span, byte[] packet) {
    System.arraycopy(packet, 0, span.append(), 0, packet.length);
  }

  /** Drops forged dimensions lane by lane, with the general interpolation. */
  private int referenceAgreement(Span span, int needed) {
    Shape shape = span.shape();
    Subspace space = span.load(workspace);
    LaneDecoder decoder = new LaneDecoder(shape, workspace);
    for (int lane = 0; lane < shape.lanes(); lane++) {
      Optional<Subspace> smaller = decoder.agreeingIn(space, lane);
      if (smaller.isEmpty() || smaller.get().rank() < shape.k()) {
        return 0;
      }
      space = smaller.get();
    }
    boolean enough =
        space.dimension() >= needed && 2 * space.dimension() >= span.size() + shape.k();
    return enough ? space.dimension() : 0;
  }

  @Test
  void agreesWithTheReferenceModelWithinTheBoundAndBeyond() {
    int[] verdicts = new int[2];
    for (int trial = 0; trial < 300; trial++) {
      int n = trial % 60 == 0 ? 18 : 5 + random.nextInt(8);
      int k = Math.max(1, n - 2 - random.nextInt(7));
      int lanes = 1 + random.nextInt(2);
      int modulus = trial % 3 == 0 ? 0x11B : 0x11D;
      Shape shape = new Shape(trial % 3 == 1 ? 2 : 256, modulus, n, k, lanes * Shape.laneSize(n));
      byte[] message = randomBytes(k * shape.payloadSize());
      List<byte[]> sent = packets(shape, message);
      Collections.shuffle(sent, random);
      List<byte[]> received = new ArrayList<>(sent.subList(0, n - random.nextInt(n - k + 1)));
      // More forgeries than lanes cannot be independent, so only the certain route can find them.
      int forged = lanes + 1 + random.nextInt(n - k);
      for (int t = 0; t < forged; t++) {
        received.add(spoilt(shape, sent.get(random.nextInt(n)), random.nextInt(lanes)));
      }
      Span span = new Span(shape);
      mixed(shape, received).forEach(packet -> hold(span, packet));
      int needed = k + random.nextInt(3);
      Solver solver = new Solver(span, workspace);
      int agreement = solver.solve(needed);
      assertEquals(referenceAgreement(span, needed), agreement, "trial " + trial);
      assertTrue(solver.forgedAtLeast() <= forged, "trial " + trial);
      if (agreement > 0) {
        assertArrayEquals(message, solver.message());
      }
      verdicts[agreement > 0 ? 1 : 0]++;
    }
    assertTrue(verdicts[0] > 50 && verdicts[1] > 50, Arrays.toString(verdicts));
  }

  /** What some packets cost a decoder that tries as soon as it may deliver early. */
  private record Run(long work, int agreement, int slowRuns) {}

  private Run run(Shape shape, List<byte[]> packets) {
    long before = workspace.work();
    Span span = new Span(shape);
    Solver solver = new Solver(span, workspace);
    int needed = (shape.n() + shape.k() + 1) / 2;
    int agreement = 0;
    for (int i = 0; i < packets.size() && agreement == 0; i++) {
      hold(span, packets.get(i));
      if (span.size() >= needed + solver.forgedAtLeast()) {
        agreement = solver.solve(needed);
      }
    }
    return new Run(workspace.work() - before, agreement, solver.slowRuns());
  }

  @ParameterizedTest
  @CsvSource({"16,12,1,20", "16,12,2,20", "32,16,2,200"})
  void errorsInOneOrTwoLanesCostASmallMultipleOfACleanGeneration(
      int n, int k, int lanes, int multiple) {
    Shape shape = new Shape(256, 0x11D, n, k, 1377);
    List<byte[]> sent = packets(shape, randomBytes(k * shape.payloadSize()));
    List<byte[]> received = new ArrayList<>();
    for (int t = 0; t < n - k; t++) {
      received.add(spoilt(shape, sent.get(t), shape.lanes() - 1 - t % lanes));
    }
    received.addAll(sent);
    Run clean = run(shape, mixed(shape, sent));
    Run crafted = run(shape, mixed(shape, received));
    assertTrue(crafted.agreement > 0 && crafted.slowRuns > 0);
    assertTrue(crafted.work < multiple * clean.work, crafted + " against " + clean);
  }

  @Test
  void aStrangersTinyPacketsOfTheLargestShapeAreSeldomWorthTrying() {
    Shape shape = new Shape(2, 0x11D, 64, 48, 85);
    List<byte[]> noise = new ArrayList<>();
    for (int i = 0; i < 128; i++) {
      byte[] packet = randomBytes(shape.payloadSize() + shape.n());
      for (int at = shape.payloadSize(); at < packet.length; at++) {
        packet[at] &= 1;
      }
      noise.add(packet);
    }
    Shape usual = new Shape(256, 0x11D, 16, 12, 1411);
    Run clean = run(usual, mixed(usual, packets(usual, randomBytes(12 * 1411))));
    Run stranger = run(shape, noise);
    assertEquals(0, stranger.agreement);
    assertTrue(stranger.slowRuns <= 16, stranger.toString());
    assertTrue(stranger.work < 5L * noise.size() * clean.work, stranger + " against " + clean);
  }

  @Test
  void aWorkspaceNeverServesRowsThatASpanHasSinceReplaced() {
    Shape shape = new Shape(256, 0x11D, 6, 4, 200);
    Span span = new Span(shape);
    Solver solver = new Solver(span, workspace);
    for (int round = 0; round < 3; round++) {
      byte[] message = new byte[shape.k() * shape.payloadSize()];
      random.nextBytes(message);
      List<byte[]> packets = mixed(shape, packets(shape, message));
      // The span is loaded after each packet, and some are then dropped for others.
      hold(span, spoilt(shape, packets.get(0), 0));
      span.dropDependent(workspace);
      solver.clear();
      for (byte[] packet : packets) {
        hold(span, packet);
        assertEquals(0, span.dropDependent(workspace));
        hold(span, packet);
        assertEquals(1, span.dropDependent(workspace));
      }
      assertEquals(shape.n(), solver.solve(shape.n()));
      assertArrayEquals(message, solver.message());
    }
  }
}
