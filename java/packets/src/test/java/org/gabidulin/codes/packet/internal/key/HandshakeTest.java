package org.gabidulin.codes.packet.internal.key;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HandshakeTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final byte[] NOTHING = {};

  private static List<byte[]> all(String vector, String name) {
    return Pattern.compile("\"" + name + "\":[\\s\\[]*\"(\\p{XDigit}*)\"")
        .matcher(vector)
        .results()
        .map(found -> HEX.parseHex(found.group(1)))
        .toList();
  }

  private static Handshake end(String vector, String role) {
    return new Handshake(
        role.equals("init"),
        all(vector, role + "_psks").get(0),
        all(vector, role + "_prologue").get(0),
        all(vector, role + "_ephemeral").get(0));
  }

  @Test
  @Tag("vectors")
  void itGivesThePublishedVectors() throws IOException {
    String folder = System.getProperty("gabidulin.vectors");
    assumeTrue(folder != null, "make test-vectors names the folder");
    String vector =
        Stream.of(Files.readString(Path.of(folder, "noise.json")).split("\"protocol_name\""))
            .filter(text -> text.contains("Noise_NNpsk0_25519_AESGCM_SHA256"))
            .findFirst()
            .orElseThrow();
    List<byte[]> payloads = all(vector, "payload");
    List<byte[]> expected = all(vector, "ciphertext");
    List<Handshake> ends = List.of(end(vector, "init"), end(vector, "resp"));
    for (int i = 0; i < 2; i++) {
      assertArrayEquals(expected.get(i), ends.get(i).write(payloads.get(i)));
      assertArrayEquals(payloads.get(i), ends.get(1 - i).read(expected.get(i)));
    }
    assertArrayEquals(all(vector, "handshake_hash").get(0), ends.get(0).hash());
    List<Sealer> sessions = ends.stream().map(Handshake::session).toList();
    assertEquals(6, payloads.size());
    for (int i = 2; i < payloads.size(); i++) {
      byte[] payload = payloads.get(i);
      byte[] sealed = Arrays.copyOf(payload, payload.length + sessions.get(0).size());
      sessions.get(i % 2).seal(NOTHING, sealed);
      assertArrayEquals(expected.get(i), Arrays.copyOf(sealed, expected.get(i).length));
      byte[] opened = sessions.get(1 - i % 2).open(NOTHING, sealed, byte[]::new);
      assertArrayEquals(payload, Arrays.copyOf(opened, payload.length));
    }
  }

  @Test
  void aChangedMessageOrAnotherIdIsRefusedAndCostsTheHandshakeNothing() {
    SharedKey key = SharedKey.random();
    Handshake opening = key.handshake(true, 1);
    Handshake answering = key.handshake(false, 1);
    byte[] hello = opening.write(NOTHING);
    assertNull(key.handshake(false, 2).read(hello));
    assertNull(SharedKey.random().handshake(false, 1).read(hello));
    assertNotNull(answering.read(hello));
    byte[] welcome = answering.write(NOTHING);
    for (int at = 0; at < welcome.length; at += 5) {
      byte[] changed = welcome.clone();
      changed[at] ^= 1;
      assertNull(opening.read(changed));
    }
    assertNull(opening.read(new byte[Handshake.MESSAGE_SIZE]));
    assertNotNull(opening.read(welcome));
  }

  @Test
  void aControlPacketOpensOnceInAnyOrderAndNeverAtItsOwnEnd() {
    SharedKey key = SharedKey.random();
    Handshake opening = key.handshake(true, 1);
    Handshake answering = key.handshake(false, 1);
    answering.read(opening.write(NOTHING));
    opening.read(answering.write(NOTHING));
    Sealer sender = opening.session().forControl();
    Sealer session = answering.session();
    List<byte[]> packets = Stream.generate(() -> new byte[30]).limit(3000).toList();
    packets.forEach(packet -> sender.seal(NOTHING, packet));
    assertNull(sender.open(NOTHING, packets.get(0), byte[]::new));
    assertNull(session.open(NOTHING, packets.get(0), byte[]::new));
    for (int i = 0; i < packets.size(); i++) {
      assertNotNull(
          session
              .forControl()
              .open(NOTHING, packets.get(i - i % 500 + 499 - i % 500), byte[]::new));
    }
    assertTrue(
        packets.stream().allMatch(p -> session.forControl().open(NOTHING, p, byte[]::new) == null));
  }
}
