package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the errors of a batch, word by word. Each buffer has one item for each word,
 * from its position to its limit. A word with fewer values or locations than the others is filled
 * up with zeros. Immutable, but it shares the buffers.
 */
public final class BatchErasures {
  final @Nullable ByteBuffer missing;
  final int valueCount;
  final @Nullable ByteBuffer values;
  final int locationCount;
  final @Nullable ByteBuffer locations;

  private BatchErasures(
      @Nullable ByteBuffer missing,
      int valueCount,
      @Nullable ByteBuffer values,
      int locationCount,
      @Nullable ByteBuffer locations) {
    this.missing = missing;
    this.valueCount = valueCount;
    this.values = values;
    this.locationCount = locationCount;
    this.locations = locations;
  }

  /** Returns the knowledge of nothing. */
  public static BatchErasures none() {
    return new BatchErasures(null, 0, null, 0, null);
  }

  /** Returns all three kinds at once, as the methods below take them. */
  public static BatchErasures of(
      ByteBuffer missing, int valueCount, ByteBuffer values, int locationCount, ByteBuffer rows) {
    return none()
        .withMissing(missing)
        .withKnownValues(valueCount, values)
        .withKnownLocations(locationCount, rows);
  }

  /** Gives ⌈n/8⌉ bytes a word, little-endian, with bit i set if entry i was lost. */
  public BatchErasures withMissing(ByteBuffer bits) {
    return new BatchErasures(
        Objects.requireNonNull(bits), valueCount, values, locationCount, locations);
  }

  /** Gives {@code count} packed elements a word. */
  public BatchErasures withKnownValues(int count, ByteBuffer elements) {
    return new BatchErasures(missing, count, unlessNone(count, elements), locationCount, locations);
  }

  /** Gives {@code count} rows a word, each n packed elements that lie in the subfield. */
  public BatchErasures withKnownLocations(int count, ByteBuffer rows) {
    return new BatchErasures(missing, valueCount, values, count, unlessNone(count, rows));
  }

  private static @Nullable ByteBuffer unlessNone(int count, ByteBuffer items) {
    if (count < 0 || (count == 0 && items.hasRemaining())) {
      throw new IllegalArgumentException(
          "a word cannot have %s of the items in %s bytes".formatted(count, items.remaining()));
    }
    return count == 0 ? null : Objects.requireNonNull(items);
  }
}
