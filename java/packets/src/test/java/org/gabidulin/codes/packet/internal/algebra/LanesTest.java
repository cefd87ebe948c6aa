package org.gabidulin.codes.packet.internal.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.Sent;
import org.gabidulin.codes.packet.internal.algebra.LaneElements.Element;
import org.gabidulin.codes.packet.internal.rows.RowEngines;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lanes and their field. Other tests borrow its arithmetic. */
public class LanesTest {
  private static final String FORMATS = "org.gabidulin.codes.packet.GenerationDecoderTest#formats";

  private final SplittableRandom random = new SplittableRandom(4);

  private static Shape shape(PacketFormat format) {
    return Header.read(ByteBuffer.wrap(new PacketHeader(format, 0, 0).toBytes()), 0)
        .orElseThrow()
        .shape();
  }

  private static LaneElements elements(PacketFormat format) {
    Workspace workspace = new Workspace(RowEngines.usable().get(0));
    workspace.begin(shape(format).field());
    return new LaneElements(LaneField.of(shape(format)), workspace);
  }

  /** A product in the lanes' field. */
  public static byte[] product(PacketFormat format, byte[] a, byte[] b) {
    return elements(format).multiply(new Element(a), new Element(b)).bytes;
  }

  @ParameterizedTest
  @MethodSource(FORMATS)
  void theLanesFormAFieldWhoseFrobeniusIsThe256thPower(PacketFormat format) {
    LaneElements field = elements(format);
    for (int trial = 0; trial < 20; trial++) {
      byte[] bytes = new byte[field.degree()];
      for (int terms = 0; terms <= trial * trial; terms++) {
        bytes[random.nextInt(bytes.length)] = (byte) (1 + random.nextInt(255));
      }
      Element u = new Element(bytes);
      assertEquals(field.one(), field.multiply(u, field.inverse(u)));
      Element power = u;
      for (int i = 0; i < 8; i++) {
        power = field.multiply(power, power);
      }
      assertEquals(power, field.frobenius(u, 1));
      assertEquals(u, field.frobenius(power, -1));
    }
    assertThrows(ArithmeticException.class, () -> field.inverse(field.zero()));
  }

  @ParameterizedTest
  @MethodSource(FORMATS)
  void aLaneIsAGabidulinCodewordOfTheReferenceModel(PacketFormat format) {
    Sent sent = Sent.full(format, random);
    LaneElements elements = elements(format);
    SkewRing<Element> ring = SkewRing.of(elements, 1);
    List<Element> points = LaneDecoder.points(shape(format), elements);
    int lane = random.nextInt(shape(format).lanes());
    List<Element> word = new ArrayList<>();
    for (byte[] packet : sent.packets()) {
      byte[] entry = new byte[ring.field().degree()];
      for (int p = 0; p < entry.length; p++) {
        entry[p] = packet[packet.length - format.payloadSize() + p * shape(format).lanes() + lane];
      }
      word.add(new Element(entry));
    }
    SkewPolynomial<Element> f =
        ring.interpolate(points.subList(0, format.k()), word.subList(0, format.k()));
    assertEquals(word, points.stream().map(point -> ring.evaluate(f, point)).toList());
  }
}
