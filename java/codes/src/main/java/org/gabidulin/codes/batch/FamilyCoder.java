package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.interleaved.InterleavedCode;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.codes.subspace.OperatorChannel;
import org.gabidulin.codes.twisted.TwistedCode;
import org.jspecify.annotations.Nullable;

/**
 * Encodes, damages and decodes batches of any family's words over a finite field, under the rules
 * of {@link BatchCoder}. A message or a word of nested lists is packed as its elements in reading
 * order.
 *
 * <p>In characteristic 2 every family of this library runs on the native engines. Any other code
 * that has a {@link DecodeResult} for each word runs on its own methods. Every engine gives the
 * reference model's answer, also beyond what the code guarantees.
 */
public final class FamilyCoder implements AutoCloseable {
  /** The most vectors that a received subspace may have. */
  public static final int MOST_VECTORS = 1 << 16;

  private final ModelCoder<?, ?> coder;
  private final @Nullable SubspaceChannel channel;
  private final Splitter splitter;
  private final Layout messageLayout;
  private final Layout wordLayout;
  private volatile boolean closed;

  private FamilyCoder(
      ModelCoder<?, ?> coder, @Nullable List<Element> points, BatchOptions options) {
    this.coder = coder;
    channel = points == null ? null : new SubspaceChannel(coder.word, points);
    splitter = options.splitter;
    messageLayout = layout("message", coder.message.elements());
    wordLayout = layout("word", coder.word.elements());
  }

  /** Opens the fastest engine. */
  public static <M, W, C extends Code<M, W> & Decoder<W, ?>> FamilyCoder open(C code) {
    return open(code, BatchOptions.defaults());
  }

  /**
   * Opens an engine. An {@link AugmentedCode} runs in constant time unless the options decline it.
   * Plain, twisted and interleaved codes do if they ask for it.
   *
   * @throws IllegalArgumentException if the field is not finite, or the engine cannot serve
   */
  public static <M, W, C extends Code<M, W> & Decoder<W, ?>> FamilyCoder open(
      C code, BatchOptions options) {
    Code<?, ?> any = code;
    if (!(code.field() instanceof FiniteField)) {
      throw new IllegalArgumentException("a batch needs a finite field, and not " + code.field());
    }
    if (any instanceof GabidulinCode plain) {
      return new FamilyCoder(new WordsCoder(plain, options.request(plain), options), null, options);
    }
    if (options.symbolsPerBeat.isPresent()) {
      throw new IllegalArgumentException(
          "a number of symbols per beat goes only with a plain code");
    }
    if (any instanceof KkCode kk) {
      return new FamilyCoder(new KkCoder(kk, options), kk.base().points(), options);
    }
    if (any instanceof MvCode mv) {
      return new FamilyCoder(new MvCoder(mv, options), mv.points(), options);
    }
    ModelCoder<?, ?> coder;
    if (any instanceof AugmentedCode augmented) {
      coder = new WordsCoder(augmented, options.request(augmented), options);
    } else if (any instanceof TwistedCode twisted) {
      coder = new TwistedCoder(twisted, options);
    } else if (any instanceof InterleavedCode interleaved) {
      coder = new InterleavedCoder(interleaved, options);
    } else {
      coder = ModelCoder.open(code, code, options);
    }
    return new FamilyCoder(coder, null, options);
  }

  private Layout layout(String noun, int entries) {
    return new Layout(coder.field, noun, entries, coder.isConstantTime());
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the coder is closed");
    }
  }

  private ModelCoder<?, ?> coder() {
    requireOpen();
    return coder;
  }

  /** Returns the field. */
  public FiniteField field() {
    return coder.field;
  }

  /** Returns the sizes of a message's lists, outermost first: [k], or [u, k] if interleaved. */
  public List<Integer> messageShape() {
    return coder.message.sizes();
  }

  /** Returns the same for a codeword: [n], [u, n], or a subspace's [vectors, their entries]. */
  public List<Integer> wordShape() {
    return coder.word.sizes();
  }

  /** Returns the bytes of one packed message. */
  public int messageBytes() {
    return messageLayout.bytes();
  }

  /** Returns the bytes of one packed codeword. */
  public int wordBytes() {
    return wordLayout.bytes();
  }

  /** Returns the bytes of a received word whose outermost list has this length. */
  public int wordBytes(int length) {
    if (channel == null ? length != coder.word.length() : length < 1 || length > MOST_VECTORS) {
      throw new IllegalArgumentException(
          "a word's length must be %s, but is %s"
              .formatted(
                  channel == null ? coder.word.length() : "from 1 to " + MOST_VECTORS, length));
    }
    return wordBytes() / coder.word.length() * length;
  }

  /** Returns whether a word stands for the span of its vectors, so that its length may vary. */
  public boolean isSubspaceCode() {
    return channel != null;
  }

  /** Returns whether decoding gives a list of messages, and its length in place of a rank. */
  public boolean isListDecoder() {
    return coder.listSize() > 0;
  }

  /** Returns the messages that decoding writes for each word: 1, or the most that a list has. */
  public int listSize() {
    return Math.max(1, coder.listSize());
  }

  /** Returns the engine that decodes so many codewords; never {@link Engine#AUTO}. */
  public Engine engine(int words) {
    return engine(coder.word.length(), words);
  }

  /** Returns the engine that decodes so many words of a length. */
  public Engine engine(int length, int words) {
    return Engine.valueOf(coder().route(length, words).engine().name());
  }

  /** Returns the instruction set that decodes so many codewords. */
  public InstructionSet isa(int words) {
    return InstructionSet.valueOf(coder().route(coder.word.length(), words).isa().name());
  }

  /**
   * Fills what remains of a buffer with uniform messages, and returns how many there are.
   *
   * @throws IllegalArgumentException if it is read-only, or has room for a part of one
   */
  public int randomMessages(ByteBuffer messages, RandomGenerator random) {
    int count = (messages.remaining() + messageBytes() - 1) / messageBytes();
    messageLayout.room(messages, count);
    coder().fill(messages, count, random);
    return count;
  }

  /**
   * Encodes the messages that remain in a buffer, and returns how many there were.
   *
   * @throws IllegalArgumentException as {@link BatchEncoder#encode} does
   */
  public int encode(ByteBuffer messages, ByteBuffer words) {
    int count = messageLayout.count(messages);
    ByteBuffer input = apart(messages, words, wordLayout.room(words, count));
    coder().checkMessages(input, count);
    splitter.run(count, wordBytes(), (first, some) -> coder.encode(input, words, first, some));
    return count;
  }

  private static ByteBuffer apart(ByteBuffer given, ByteBuffer output, int outputBytes) {
    ByteBuffer input = Overlap.checkable(given, output);
    Overlap.refuse(input, input.remaining(), output, outputBytes);
    return input;
  }

  /**
   * Returns the length of a word that has lost and gained so many dimensions. That is a codeword's
   * unless it is a subspace.
   *
   * @throws IllegalArgumentException if a subspace has not that many to lose or to add
   */
  public int receivedLength(int lost, int added) {
    return channel == null ? coder.word.length() : channel.length(lost, added);
  }

  /**
   * Writes the words that remain in a buffer with errors added, and returns how many there were.
   * Each error is uniform among those of exactly the given rank. For a subspace code this is {@link
   * #transmit} with nothing lost. A seed gives the same errors on every engine.
   *
   * @throws IllegalArgumentException as {@link #encode} does, or if no error has that rank
   */
  public int damage(ByteBuffer words, int rank, RandomGenerator random, ByteBuffer received) {
    if (channel != null) {
      return transmit(words, 0, rank, random, received);
    }
    int count = wordLayout.count(words);
    ByteBuffer input = apart(words, received, wordLayout.room(received, count));
    coder().requireRank(rank);
    coder.damage(input, count, rank, random, received);
    return count;
  }

  /**
   * Takes a subspace code's codewords through the {@link OperatorChannel}, and returns how many
   * there were. Each arrives as {@link #receivedLength} vectors.
   *
   * @throws IllegalArgumentException as {@link #damage} does, or unless these are such codewords
   */
  public int transmit(
      ByteBuffer words, int lost, int added, RandomGenerator random, ByteBuffer received) {
    requireOpen();
    if (channel == null) {
      throw new IllegalArgumentException("only a subspace code's words lose dimensions");
    }
    int count = wordLayout.count(words);
    long bytes = (long) count * wordBytes(channel.length(lost, added));
    ByteBuffer input = apart(words, received, Layout.room(received, "word", bytes));
    channel.check(input, count);
    channel.transmit(input, count, lost, added, random, received);
    return count;
  }

  /** As {@link #decode(int, ByteBuffer, ByteBuffer, ByteBuffer)}, for a codeword's length. */
  public int decode(ByteBuffer words, ByteBuffer messages, ByteBuffer ranks) {
    return decode(coder.word.length(), words, messages, ranks);
  }

  /**
   * Decodes the words that remain in a buffer, and returns how many there were.
   *
   * @param length the vectors of each received subspace; fill one that has fewer up with zeros
   * @param messages receives {@link #listSize} messages a word, of which the unused ones are zero
   * @param ranks receives one byte a word, for {@link BatchDecoder#rank}: its error's rank, or its
   *     list's length, or {@link BatchDecoder#UNDECODABLE}
   * @throws IllegalArgumentException as {@link BatchDecoder#decode} does
   */
  public int decode(int length, ByteBuffer words, ByteBuffer messages, ByteBuffer ranks) {
    int bytes = wordBytes(length);
    Layout layout =
        bytes == wordBytes() ? wordLayout : layout("word", bytes / field().elementBytes());
    int count = layout.count(words);
    int room = Layout.room(messages, "message", (long) count * listSize() * messageBytes());
    ByteBuffer input = Overlap.apart(words, messages, room, ranks, count);
    ModelCoder<?, ?> serving = coder();
    splitter.run(
        count, bytes, (first, some) -> serving.decode(length, input, messages, ranks, first, some));
    return count;
  }

  /** As {@link BatchCoder#close}. */
  @Override
  public void close() {
    closed = true;
    coder.close();
  }
}
