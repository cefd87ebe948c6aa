package org.gabidulin.codes.packet.internal.rows;

/** GF(256), for single elements. An element is an int from 0 to 255. */
public final class ByteField {
  /** The order of the multiplicative group. */
  public static final int ORDER = 255;

  /** The logarithm given to zero: any sum that includes it lands among the zeros of the table. */
  private static final int LOG_OF_ZERO = 2 * ORDER;

  private static final ByteField MOD_11D = new ByteField(0x11D, false);
  private static final ByteField MOD_11B = new ByteField(0x11B, true);

  private final int modulus;
  private final short[] logs = new short[256];
  private final byte[] powers = new byte[2 * LOG_OF_ZERO + 1];

  private ByteField(int modulus, boolean generatorIsThree) {
    this.modulus = modulus;
    int power = 1;
    for (int i = 0; i < ORDER; i++) {
      logs[power] = (short) i;
      powers[i] = (byte) power;
      powers[i + ORDER] = (byte) power;
      power = (power << 1) ^ (power >= 0x80 ? modulus : 0) ^ (generatorIsThree ? power : 0);
    }
    logs[0] = LOG_OF_ZERO;
  }

  /** The field modulo 0x11D, whose generator is 2, or modulo 0x11B, whose generator is 3. */
  public static ByteField of(int modulus) {
    return switch (modulus) {
      case 0x11D -> MOD_11D;
      case 0x11B -> MOD_11B;
      default -> throw new IllegalArgumentException("the modulus must be 0x11D or 0x11B");
    };
  }

  /** The modulus, with its leading bit. */
  public int modulus() {
    return modulus;
  }

  /** The generator raised to any exponent. */
  public int power(int exponent) {
    return powers[Math.floorMod(exponent, ORDER)] & 0xFF;
  }

  /** The product of the low bytes of a and b. */
  public int multiply(int a, int b) {
    return powers[logs[a & 0xFF] + logs[b & 0xFF]] & 0xFF;
  }

  /** The inverse of the low byte of a, which is not zero. */
  public int inverse(int a) {
    return powers[ORDER - logs[a & 0xFF]] & 0xFF;
  }

  /** Adds {@code factor} times a run of the source to a run of the target. */
  public void addMultiple(byte[] target, int to, int factor, byte[] source, int from, int length) {
    int log = logs[factor & 0xFF];
    for (int i = 0; i < length; i++) {
      target[to + i] ^= powers[log + logs[source[from + i] & 0xFF]];
    }
  }
}
