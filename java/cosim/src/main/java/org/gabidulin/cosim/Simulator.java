package org.gabidulin.cosim;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** One instance of testbench/harness.cpp, driven a clock at a time, by one thread at a time. */
final class Simulator implements AutoCloseable {
  /** The control inputs, as bits. */
  static final int RESET = 1;

  static final int ENCODE = 2;
  static final int VALID = 4;
  static final int LAST = 8;
  static final int READY = 16;
  private static final int MARK_SHIFT = 5;

  /** The words of cosim_top.v's beat_i: the most lanes, then tid. */
  private static final int MOST_LANES = 32;

  /** The words of cosim_top.v's pins_o, in order. The lanes and the probe's cells follow. */
  enum Pin {
    IN_READY,
    OUT_VALID,
    OUT_ID,
    OUT_LAST,
    OUT_USER,
    STEPPING,
    GAMMA,
    DELTA,
    PIVOT_IS_B2,
    DEGREE1,
    DEGREE2,
    WORD_ENDS
  }

  private static final int NAMED_PINS = Pin.values().length;
  private static final Cleaner CLEANER = Cleaner.create();

  /** RTLD_LAZY without RTLD_GLOBAL, since every code's library has the same symbols. */
  private static final Map<String, Integer> LOCAL = Map.of(Library.OPTION_OPEN_FLAGS, 1);

  private final NativeLibrary library;
  private final Function tick;
  private final Pointer harness;
  private final Cleaner.Cleanable cleanable;
  private final Design design;
  private final int lanes;
  private final int[] beat = new int[MOST_LANES + 1];
  private final int[] pins;
  private boolean closed;

  /** Loads a library that {@link Verilator} built for a rig. Its cores have yet to be reset. */
  Simulator(Path path, Rig rig) {
    design = rig.design();
    library = NativeLibrary.getInstance(path.toString(), LOCAL);
    tick = library.getFunction("cosim_tick");
    harness = library.getFunction("cosim_open").invokePointer(new Object[0]);
    cleanable = CLEANER.register(this, closer(library.getFunction("cosim_close"), harness));
    lanes = design.lanes();
    pins = new int[NAMED_PINS + lanes + rig.cells()];
  }

  private static Runnable closer(Function close, Pointer harness) {
    return () -> close.invokeVoid(new Object[] {harness});
  }

  Design design() {
    return design;
  }

  /**
   * Runs one clock, with one value on every data input. The pins then hold what its rising edge
   * saw.
   */
  void tick(int controls, long data) {
    Arrays.fill(beat, (int) data);
    tick(controls | ((int) data & 3) << MARK_SHIFT);
  }

  /** Runs one clock, with a beat of a frame. */
  void tick(int controls, Frame frame, int index) {
    int width = ((controls & ENCODE) == 0 ? Core.DECODER : Core.ENCODER).inputLanes(design);
    for (int lane = 0; lane < width; lane++) {
      beat[lane] = (int) frame.at(index * width + lane);
    }
    beat[MOST_LANES] = (int) frame.id(index);
    tick(controls | frame.mark(index) << MARK_SHIFT);
  }

  private void tick(int controls) {
    if (call(tick, int.class, harness, controls, beat, pins).equals(0)) {
      Object cause = call(library.getFunction("cosim_error"), String.class, harness);
      throw new Mismatch("the simulation stopped: " + cause);
    }
  }

  /** Records every later clock as a VCD file. The library must have been built with waveforms. */
  void record(Path waveform) throws IOException {
    Function record = library.getFunction("cosim_record");
    if (call(record, int.class, harness, waveform.toString()).equals(0)) {
      throw new IOException("cannot write " + waveform);
    }
  }

  private Object call(Function function, Class<?> result, Object... arguments) {
    if (closed) {
      throw new IllegalStateException("the simulator is closed");
    }
    try {
      return function.invoke(result, arguments);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  @SuppressWarnings("EnumOrdinal") // The order is the layout.
  long read(Pin pin) {
    return Integer.toUnsignedLong(pins[pin.ordinal()]);
  }

  boolean isHigh(Pin pin) {
    return read(pin) != 0;
  }

  /** Returns a lane of m_axis_tdata. */
  long lane(int index) {
    return Integer.toUnsignedLong(pins[NAMED_PINS + index]);
  }

  /** Returns a cell of the probe. */
  long cell(int index) {
    return lane(lanes + index);
  }

  @Override
  public void close() {
    closed = true;
    cleanable.clean();
  }
}
