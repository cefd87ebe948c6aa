package org.gabidulin.settings;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.gabidulin.settings.trials.Simulations;
import org.gabidulin.sim.ReportFields;
import org.gabidulin.sim.ReportTable;
import org.gabidulin.sim.Sweep;

/** The results of a simulation, or of one shard of it. */
public final class Simulated {
  private final Sweep sweep;

  Simulated(Sweep sweep) {
    this.sweep = sweep;
  }

  /** Returns the rows of {@code simulate --format json}, which {@link Shards} can add up. */
  public List<Map<String, Object>> rows() {
    return ReportFields.of(sweep);
  }

  /** Returns the lines of the table that the command prints. */
  public List<String> table() {
    return ReportTable.lines(sweep);
  }

  /**
   * Returns a plot, as a PNG image.
   *
   * @throws IOException if this Java cannot draw
   */
  public byte[] plot(boolean logarithmic) throws IOException {
    var image = new ByteArrayOutputStream();
    Simulations.draw(sweep, logarithmic, image);
    return image.toByteArray();
  }
}
