package org.gabidulin.cli.families;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.cli.handlers.FamilyHandler;
import org.gabidulin.cli.handlers.Handler;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.text.output.Trace;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.settings.families.MvFamily;
import org.gabidulin.settings.values.Fields;

/** An MV code's trace ends in a list of messages. */
final class MvModes extends Modes<Element, List<Element>, MvCode> {
  MvModes(MvFamily family) {
    super(family);
  }

  @Override
  public Mode decoding(Fields line) {
    return line.flag("trace")
        ? Mode.of(TRACING, given -> tracer(code(given)), "trace")
        : super.decoding(line);
  }

  private Handler tracer(MvCode code) {
    return LineHandler.of(
        code,
        (line, results) -> {
          List<List<Element>> received = family.received(code, line);
          List<List<Element>> list =
              Trace.run(true, results, observer -> code.decode(received, observer::accept));
          FamilyHandler.printList(list, results);
        });
  }
}
