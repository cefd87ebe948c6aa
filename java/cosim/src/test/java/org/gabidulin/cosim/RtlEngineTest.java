package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.family.PairCoder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RtlEngineTest {
  private static final int WORDS = 200;
  private static final int OFFSET = 3;
  private static final BatchOptions RTL = BatchOptions.defaults().withEngine(Engine.RTL);
  private static final BatchOptions REFERENCE = RTL.withEngine(Engine.REFERENCE);

  @BeforeAll
  static void needsVerilator() {
    Tools.assumeSimulator();
  }

  @Test
  void batchesMatchTheReferenceEngine() {
    GabidulinCode code = Codes.of(5, 4, 2).withS(2).withSystematic(true);
    assertEquals(encode(code, REFERENCE), encode(code, RTL));
    try (var reference = BatchDecoder.open(code, REFERENCE);
        var rtl = BatchDecoder.open(code, RTL)) {
      assertEquals(Engine.RTL, rtl.engine(WORDS));
      assertEquals(decode(code, reference), decode(code, rtl));
    }
  }

  @Test
  void pipelinedCoresMatchTheReferenceEngine() {
    BatchOptions wide = RTL.withSymbolsPerBeat(8);
    assertEquals(encode(Codes.BYTES, REFERENCE), encode(Codes.BYTES, wide));
    try (var reference = BatchDecoder.open(Codes.BYTES, REFERENCE);
        var rtl = BatchDecoder.open(Codes.BYTES, wide)) {
      assertEquals(decode(Codes.BYTES, reference), decode(Codes.BYTES, rtl));
    }
  }

  @Test
  void wordsWithErasuresMatchTheReferenceEngineAndKnownLocationsAreRefused() {
    Design design = Designs.ERASURES;
    var reference =
        new PairCoder(PairRequest.of(Models.plain(Codes.BYTES), EngineKind.REFERENCE, null));
    var rtl = new PairCoder(PairRequest.of(Models.plain(Codes.BYTES), EngineKind.RTL, null));
    var field = Codes.BYTES.field();
    Stream.generate(new Stimulus(design, Core.DECODER, 1)::next)
        .filter(frame -> Core.DECODER.isWellFormed(design, frame))
        .limit(WORDS)
        .forEach(
            frame -> {
              var word = Core.DECODER.symbols(design, frame);
              var missing = List.copyOf(frame.missing());
              var values = frame.knownValues().stream().map(field::element).toList();
              assertEquals(
                  reference.decode(word, missing, values, List.of()),
                  rtl.decode(word, missing, values, List.of()));
            });
    var ones = Collections.nCopies(8, field.one());
    assertThrows(
        IllegalArgumentException.class,
        () -> rtl.decode(ones, List.of(), List.of(), List.of(ones)));
  }

  @Test
  void subspacesMatchTheReferenceEngine() {
    assertSubspacesMatch(Designs.PAIRS);
  }

  /** With n below m, points outside the code's span need the core of a longer code. */
  @Test
  void subspacesWiderThanTheCodeMatchTheReferenceEngine() {
    assertSubspacesMatch(Designs.of(DecoderKind.PAIRS, Codes.of(4, 2, 1).withSystematic(true)));
  }

  private static void assertSubspacesMatch(Design design) {
    var plain = Models.plain(design.code());
    var reference = new PairCoder(PairRequest.of(plain, EngineKind.REFERENCE, null));
    var rtl = new PairCoder(PairRequest.of(plain, EngineKind.RTL, null));
    Stimulus.frames(design, Core.DECODER, 1)
        .filter(frame -> Core.DECODER.isWellFormed(design, frame))
        .limit(WORDS)
        .map(design::pairs)
        .forEach(pairs -> assertEquals(reference.decodeSubspace(pairs), rtl.decodeSubspace(pairs)));
  }

  @Test
  void symbolsPerBeatNeedThisEngineAndMustFitTheCode() {
    for (BatchOptions unfit : List.of(REFERENCE.withSymbolsPerBeat(1), RTL.withSymbolsPerBeat(9))) {
      var refusal =
          assertThrows(IllegalArgumentException.class, () -> BatchDecoder.open(Codes.BYTES, unfit));
      assertTrue(refusal.getMessage().contains("symbols per beat"), refusal.getMessage());
    }
  }

  @Test
  void threadsShareADecoderWhileAnotherCodeIsOpen() {
    try (var reference = BatchDecoder.open(Codes.BYTES, REFERENCE);
        var other = BatchDecoder.open(Codes.TINY, RTL);
        var rtl = BatchDecoder.open(Codes.BYTES, RTL.withSymbolsPerBeat(8))) {
      var elsewhere = CompletableFuture.supplyAsync(() -> decode(Codes.BYTES, rtl));
      assertEquals(decode(Codes.BYTES, reference), decode(Codes.BYTES, rtl));
      assertEquals(decode(Codes.BYTES, reference), elsewhere.join());
      assertEquals(1, decode(Codes.TINY, other).get(1).get(OFFSET + 1));
    }
  }

  @Test
  void autoNeverPicksIt() {
    try (var decoder = BatchDecoder.open(Codes.BYTES)) {
      assertNotEquals(Engine.RTL, decoder.engine(WORDS));
    }
  }

  @Test
  void wideFieldsAreRefused() {
    var refusal =
        assertThrows(
            IllegalArgumentException.class, () -> BatchDecoder.open(Codes.of(33, 4, 2), RTL));
    assertTrue(refusal.getMessage().contains("m at most 32"), refusal.getMessage());
  }

  @Test
  void closedSimulatorThrowsAndMayBeClosedAgain() throws IOException {
    Simulator simulator = Designs.simulator(Designs.SERIAL);
    simulator.close();
    simulator.close();
    assertThrows(IllegalStateException.class, () -> simulator.tick(0, 0));
  }

  @Test
  void secondBuildComesFromTheCache() throws IOException {
    Rig rig = Rig.of(Designs.SERIAL);
    Path first = new Verilator(false).library(rig);
    var built = Files.getLastModifiedTime(first);
    Path second = new Verilator(false).library(rig);
    assertEquals(built, Files.getLastModifiedTime(second));
  }

  private static ByteBuffer encode(GabidulinCode code, BatchOptions options) {
    try (var encoder = BatchEncoder.open(code, options)) {
      ByteBuffer words = buffer(encoder.wordBytes());
      encoder.encode(inputs(code, Core.ENCODER, encoder.messageBytes()), words);
      return words;
    }
  }

  private static List<ByteBuffer> decode(GabidulinCode code, BatchDecoder decoder) {
    List<ByteBuffer> outputs = List.of(buffer(decoder.messageBytes()), buffer(1));
    decoder.decode(inputs(code, Core.DECODER, decoder.wordBytes()), outputs.get(0), outputs.get(1));
    return outputs;
  }

  private static ByteBuffer inputs(GabidulinCode code, Core core, int bytes) {
    List<Frame> frames =
        Stream.generate(new Stimulus(Designs.pipelined(code, 1), core, 1)::wellFormed)
            .limit(WORDS)
            .toList();
    ByteBuffer buffer = buffer(bytes);
    for (int i = 0; i < WORDS; i++) {
      PackedWords.pack(
          code.field(), frames.get(i).symbols(code.field()), buffer, OFFSET + i * bytes);
    }
    return buffer;
  }

  private static ByteBuffer buffer(int itemBytes) {
    return ByteBuffer.allocate(OFFSET + WORDS * itemBytes).position(OFFSET);
  }
}
