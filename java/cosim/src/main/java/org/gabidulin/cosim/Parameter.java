package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.List;

/**
 * A Verilog parameter of a core.
 *
 * @param type {@code integer}, or a range
 * @param name the name that the core gives it
 * @param value a constant expression
 */
record Parameter(String type, String name, String value) {
  private static final int ELEMENTS_A_LINE = 8;

  static Parameter integer(String name, int value) {
    return new Parameter("integer", name, Integer.toString(value));
  }

  /** Returns a vector of m-bit elements, with element 0 in the low bits. */
  static Parameter vector(String name, int m, List<Long> elements) {
    var lines = new ArrayList<String>();
    for (int top = elements.size(); top > 0; top -= ELEMENTS_A_LINE) {
      var literals = new ArrayList<String>();
      for (int i = top - 1; i >= Math.max(0, top - ELEMENTS_A_LINE); i--) {
        literals.add(m + "'h" + Long.toHexString(elements.get(i)));
      }
      lines.add("  " + String.join(", ", literals));
    }
    String range = "[" + (elements.size() * m - 1) + ":0]";
    return new Parameter(range, name, "{\n" + String.join(",\n", lines) + "\n}");
  }

  String declaration() {
    return "localparam " + type + " " + name + " = " + value + ";";
  }

  /** Returns the line that hands this parameter on to an instance. */
  String binding() {
    return "      ." + name + "(" + name + ")";
  }
}
