package org.gabidulin.algebra.notation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedIntegersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 8, 13, 16, 24, 31, 32, 33, 64, 70})
  void hexOfEveryLengthGoesBothWaysWhateverByteEndsIt(int m) {
    FiniteField field = FiniteField.of(2, m);
    var integers = new PackedIntegers(field);
    var random = new Random(m);
    for (int end = 0; end < 256; end++) {
      if (end < 0x80 && Character.digit(end, 16) >= 0) {
        continue;
      }
      Element a = field.element(new BigInteger(1 + end % m, random));
      // With no room to spare, the bytes go one by one.
      for (int spare : new int[] {0, 9}) {
        String text = end % 2 == 0 ? a.toString() : a.toString().toUpperCase(Locale.ROOT);
        byte[] in = (text + (char) end + "7".repeat(spare)).getBytes(ISO_8859_1);
        byte[] packed = new byte[field.elementBytes() + spare];
        assertEquals(text.length(), integers.parse(in, 0, packed, 0));
        assertEquals(a, field.unpack(ByteBuffer.wrap(packed), 0));

        Arrays.fill(packed, field.elementBytes(), packed.length, (byte) -1);
        byte[] out = new byte[3 + text.length() + spare];
        int length = integers.format(ByteBuffer.wrap(packed), 0, out, 0);
        assertEquals(a.toString(), new String(out, 0, length, ISO_8859_1));
      }
    }
    for (String bad : new String[] {"0x" + field.order().toString(16), "0x", "0xg"}) {
      byte[] in = (bad + " ".repeat(9)).getBytes(ISO_8859_1);
      assertEquals(PackedIntegers.DECLINED, integers.parse(in, 0, new byte[40], 0), bad);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 16, 21, 32})
  void aRunGivesWhatItsIntegersGiveOneByOneOrDeclines(int m) {
    var integers = new PackedIntegers(FiniteField.of(2, m));
    int size = (m + 7) / 8;
    byte[] sound = ("0x1f,0x0,0xA," + "7".repeat(40)).getBytes(ISO_8859_1);
    assertEquals(13, integers.parseRun(sound, 0, 3, (byte) ',', new byte[40], 0));
    for (int change = 0; change < 13 * 256; change++) {
      byte[] in = sound.clone();
      in[change / 256] = (byte) change;
      byte[] together = new byte[40];
      byte[] singly = new byte[40];
      int end = integers.parseRun(in, 0, 3, (byte) ',', together, 0);
      if (end != PackedIntegers.DECLINED) {
        int at = 0;
        for (int i = 0; i < 3; i++) {
          at = integers.parse(in, at, singly, i * size);
          assertEquals(',', in[at++]);
        }
        assertEquals(at, end);
        assertArrayEquals(Arrays.copyOf(singly, 3 * size), Arrays.copyOf(together, 3 * size));
      }
    }
  }
}
