package org.gabidulin.cli.handlers;

import java.util.function.Function;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/**
 * A code whose words the batch engines take: a plain or an augmented one.
 *
 * @param field the field
 * @param n the entries of a word
 * @param k the entries of a message
 * @param decoders opens a decoder
 * @param encoders opens an encoder
 */
public record BatchCode(
    FiniteField field,
    int n,
    int k,
    Function<BatchOptions, BatchDecoder> decoders,
    Function<BatchOptions, BatchEncoder> encoders) {
  /** Describes a plain code. */
  public static BatchCode of(GabidulinCode code) {
    return new BatchCode(
        code.field(),
        code.n(),
        code.k(),
        options -> BatchDecoder.open(code, options),
        options -> BatchEncoder.open(code, options));
  }

  /** Describes an augmented code. */
  public static BatchCode of(AugmentedCode code) {
    return new BatchCode(
        code.field(),
        code.n(),
        code.k(),
        options -> BatchDecoder.open(code, options),
        options -> BatchEncoder.open(code, options));
  }
}
