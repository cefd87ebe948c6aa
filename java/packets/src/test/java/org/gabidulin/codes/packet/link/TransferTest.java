package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.gabidulin.codes.packet.link.Scene.Transfer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A transfer finds a path's rate and shares it, in virtual time. */
class TransferTest {
  @ParameterizedTest
  @CsvSource({
    "20, 60, 0, 30, 0.88",
    "20, 60, 0.02, 30, 0.8",
    "20, 60, 0.1, 30, 0.7",
    "2, 60, 0, 4, 0.75",
    "100, 300, 0.01, 250, 0.7"
  })
  void itUsesMostOfAPath(double megabits, int millis, double loss, int megabytes, double share) {
    Scene scene = new Scene(1, Scene.RELIABLE);
    scene.path(megabits, millis, 60);
    double got = scene.losing(loss, 0).new Transfer(megabytes * 1_000_000L).finish() / megabits;
    assertTrue(got >= share, "" + got);
  }

  @ParameterizedTest
  @CsvSource({"20, 60, 60, true", "20, 60, 60, false", "10, 20, 100, true", "10, 120, 30, false"})
  void besideCubicEachGetsAShare(double megabits, int millis, int queue, boolean first) {
    Scene scene = new Scene(1, Scene.RELIABLE);
    Bottleneck link = scene.path(megabits, millis, queue).get(0);
    Transfer transfer = first ? scene.new Transfer(Long.MAX_VALUE) : null;
    scene.network.pass(first ? 2000 * MS : 0);
    var cubic = new Scene.Cubic(scene.network, link);
    scene.network.pass(first ? 0 : 2000 * MS);
    transfer = first ? transfer : scene.new Transfer(Long.MAX_VALUE);
    long ours = -transfer.received;
    long theirs = -cubic.received;
    scene.network.pass(20_000 * MS);
    double path = megabits * 20e6 / 8;
    var shares = List.of((ours + transfer.received) / path, (theirs + cubic.received) / path);
    assertTrue(Collections.min(shares) >= 0.2, shares.toString());
  }

  private static double between(SplittableRandom random, double least, double most) {
    return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
  }

  /** Runs one transfer alone, and then two together, on a path that is drawn at random. */
  private static void tryPath(long seed, double mostMegabytes) {
    var random = new SplittableRandom(seed);
    double megabits = between(random, 0.5, 200);
    double millis = between(random, 1, 600);
    double packetMillis = 12 / megabits;
    double queue =
        Math.max(millis * (random.nextBoolean() ? 0.1 : between(random, 1, 4)), 8 * packetMillis);
    double loss = random.nextBoolean() ? 0 : random.nextDouble(0.15);
    long time =
        (long) (Math.max(80 * (millis + queue / 4), Math.max(1500, 3000 * packetMillis)) * MS);
    if (megabits * time / 8e9 > mostMegabytes) {
      return;
    }
    String path =
        "seed %d: %.1f Mbit/s, %.0f ms, queue %.1f, loss %.2f"
            .formatted(seed, megabits, millis, queue, loss);
    Scene one = new Scene(seed, Scene.RELIABLE);
    List<Bottleneck> links = one.path(megabits, millis, queue);
    Runnable fickle =
        () -> {
          one.network.at(one.network.now + time / 4, () -> one.losing(loss, 0));
          one.network.at(one.network.now + 3 * time / 4, () -> one.losing(0, 0));
        };
    fickle.run();
    double carried = megabits * (1 - loss / 2);
    double share = one.new Transfer((long) (carried * time / 8000 * 0.8)).finish() / carried;

    Scene other = new Scene(one.network, Scene.RELIABLE);
    other.path(links);
    Transfer early = one.new Transfer(Long.MAX_VALUE);
    one.network.pass(time / 20);
    Transfer late = other.new Transfer(Long.MAX_VALUE);
    fickle.run();
    one.network.pass(time / 2);
    double before = early.received;
    double lateBefore = late.received;
    one.network.pass(4 * time);
    double ratio = (early.received - before) / (late.received - lateBefore);
    assertTrue(share >= 0.5 && ratio > 0.5 && ratio < 2, path + ": " + share + ", " + ratio);
  }

  @Test
  void onAnyPathOneUsesHalfAndTwoShareAlike() {
    LongStream.range(0, 40).forEach(seed -> tryPath(seed, 12));
  }

  @Test
  @Tag("slow")
  void theSameHoldsOnFastAndLongPaths() {
    assertAll(LongStream.range(0, 200).mapToObj(seed -> () -> tryPath(seed, Double.MAX_VALUE)));
  }
}
