package org.gabidulin.cosim;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Map;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** One instance of testbench/harness.cpp, driven a clock at a time, by one thread at a time. */
final class Simulator implements AutoCloseable {
  /** The control inputs, as bits. */
  static final int RESET = 1;

  static final int ENCODE = 2;
  static final int VALID = 4;
  static final int LAST = 8;
  static final int READY = 16;

  /** The words of cosim_top.v's pins_o, in order. The cells of b1 and of b2 follow them. */
  enum Pin {
    IN_READY,
    OUT_VALID,
    OUT_DATA,
    OUT_LAST,
    OUT_USER,
    STEPPING,
    GAMMA,
    DELTA,
    PIVOT_IS_B2,
    DEGREE1,
    DEGREE2
  }

  private static final int NAMED_PINS = Pin.values().length;
  private static final Cleaner CLEANER = Cleaner.create();

  /** RTLD_LAZY without RTLD_GLOBAL, since every code's library has the same symbols. */
  private static final Map<String, Integer> LOCAL = Map.of(Library.OPTION_OPEN_FLAGS, 1);

  private final NativeLibrary library;
  private final Function tick;
  private final Pointer harness;
  private final Cleaner.Cleanable cleanable;
  private final int cells;
  private final int[] pins;
  private boolean closed;

  /** Loads a library that {@link Verilator} built for the code, and resets its cores. */
  Simulator(Path path, GabidulinCode code) {
    library = NativeLibrary.getInstance(path.toString(), LOCAL);
    tick = library.getFunction("cosim_tick");
    harness = library.getFunction("cosim_open").invokePointer(new Object[0]);
    cleanable = CLEANER.register(this, closer(library.getFunction("cosim_close"), harness));
    cells = cells(code);
    pins = new int[NAMED_PINS + 2 * cells];
    tick(RESET, 0);
  }

  private static Runnable closer(Function close, Pointer harness) {
    return () -> close.invokeVoid(new Object[] {harness});
  }

  /** Returns the cells in a row of the decoder's step: residuals, W and D. */
  static int cells(GabidulinCode code) {
    return code.radius() == 0 ? 0 : code.n() - code.k() + 2 * code.radius() + 1;
  }

  /** Runs one clock. The pins then hold what its rising edge saw. */
  void tick(int controls, long data) {
    call(tick, void.class, harness, controls, (int) data, pins);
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

  /** Returns a cell of b1 (row 0) or b2 (row 1), in the normal basis. */
  long cell(int row, int index) {
    return Integer.toUnsignedLong(pins[NAMED_PINS + row * cells + index]);
  }

  @Override
  public void close() {
    closed = true;
    cleanable.clean();
  }
}
