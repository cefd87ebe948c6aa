package org.gabidulin.codes.packet.internal.file;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** What ends a file's stream: its length, as a big-endian long, and its SHA-256. */
public final class Seal {
  public static final int SIZE = Long.BYTES + 32;

  private final MessageDigest digest;
  private long length;

  public Seal() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  public void update(byte[] bytes, int from, int count) {
    digest.update(bytes, from, count);
    length += count;
  }

  public long length() {
    return length;
  }

  /** The seal of all the bytes. It can be asked for once. */
  public byte[] finish() {
    return ByteBuffer.allocate(SIZE).putLong(length).put(digest.digest()).array();
  }
}
