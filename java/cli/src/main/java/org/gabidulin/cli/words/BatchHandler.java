package org.gabidulin.cli.words;

import java.util.List;
import java.util.Set;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.input.Fields;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.output.Results;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.model.Checks;

/** Gathers consecutive words of one plain code into a batch for an engine. */
abstract class BatchHandler implements Handler {
  static final Set<String> SETTINGS = Settings.plus(Codes.GABIDULIN, "engine", "isa", "threads");

  private static final int BATCH_BYTES = 1 << 18;

  final GabidulinCode code;
  final Batch input;
  private final String name;
  private final int entries;
  private final int capacity;
  private int count;

  BatchHandler(GabidulinCode code, String name, int entries, Fields settings) {
    this.code = code;
    this.name = name;
    this.entries = entries;
    this.input = new Batch(code.field(), entries);
    this.capacity = Math.max(512, BATCH_BYTES / input.itemBytes) * settings.integer("threads", 1);
  }

  /** Answers the first items of the input's array. */
  abstract void answer(int count, Results results);

  @Override
  public FiniteField field() {
    return code.field();
  }

  @Override
  public void handle(Fields line, Results results) {
    List<Element> item = line.elements(name, code.field());
    Checks.length(name, item, entries);
    input.set(count++, item);
    if (count == capacity) {
      flush(results);
    }
  }

  @Override
  public void flush(Results results) {
    int waiting = count;
    count = 0;
    if (waiting > 0) {
      answer(waiting, results);
    }
  }
}
