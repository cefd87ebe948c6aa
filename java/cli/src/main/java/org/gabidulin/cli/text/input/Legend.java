package org.gabidulin.cli.text.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/** What other systems print around their arrays, and what that says of the entries. */
final class Legend {
  /** MATLAB's name of a variable, or the class of its array. */
  private static final Pattern LABEL =
      Pattern.compile("\\p{Alpha}\\w*+ *+=|\\d++[x×]\\d++ [a-z\\d ]+(?:vector|matrix|array)");

  private static final Pattern MATLAB =
      Pattern.compile("(?:\\w++ = )?GF\\(([\\d^]++)\\) array\\.(?:.*\\((\\d++) decimal\\))?");

  private static final Pattern GAP = Pattern.compile("z = (Z\\([\\d^, ]++\\))(?:; z2 = z\\^2.*)?");

  /** The field in a call of galois, Sage or Magma, or the degree in one of MATLAB. */
  private static final Pattern CALL =
      Pattern.compile(
          "(?:order=|\\(GF\\()(\\d++)(?:(?:\\^|\\*\\*|, ?)(\\d++))?"
              + "|\\bgf\\(\\[[^\\]]*+\\], ?(\\d++)(?:, ?(\\d++))?\\)");

  private final Lines.Shape shape;
  private Fields stated = Fields.NONE;
  private String root = "";

  Legend(Lines.Shape shape) {
    this.shape = shape;
  }

  static boolean isLabel(String record) {
    return LABEL.matcher(record.strip()).matches();
  }

  /** Takes note of a record, if it is a line above an array. It holds until the next such line. */
  boolean takes(String record) {
    String line = record.strip();
    if (line.indexOf('=') < 0
        && !line.contains(" array")
        && !line.endsWith("vector")
        && !line.endsWith("matrix")) {
      return false;
    }
    Matcher matlab = MATLAB.matcher(line);
    Matcher gap = GAP.matcher(line);
    if (matlab.matches()) {
      stated = stating(matlab.group(1), matlab.group(2));
    } else if (gap.matches() && (shape.length() != 1 || shape.rows() > 0)) {
      root = gap.group(1).replace(" ", "");
    } else if (isLabel(line)) {
      stated = Fields.NONE;
    } else {
      return line.equals("Array elements =");
    }
    return true;
  }

  /** GAP's Display writes a dot for zero, z for the root in its legend, and z5 for z^5. */
  String spelledOut(String record) {
    if (root.isEmpty() && (shape.rows() == 0 || record.indexOf('.') < 0)) {
      return record;
    }
    Refusals.checkEntry(record.length());
    String row = record.replaceAll("(?<!\\S)\\.(?!\\S)", "0");
    return root.isEmpty()
        ? row
        : row.replaceAll("\\bz(?=\\d)", root + "^").replaceAll("\\bz\\b", root);
  }

  /** Returns what is stated of the field of a record's entries. */
  Fields of(String record) {
    Matcher call = CALL.matcher(record);
    if (!record.contains("[")
        || !record.contains(")")
        || !call.find()
        || record.lastIndexOf('#', call.start()) >= 0) {
      return stated;
    } else if (call.group(1) == null) {
      return stating("2^" + call.group(3), call.group(4));
    }
    return stating(call.group(1) + (call.group(2) == null ? "" : "^" + call.group(2)), null);
  }

  private static Fields stating(String order, @Nullable String modulus) {
    return Fields.NONE.with(Fields.STATED_ORDER, order).with(Lines.STATED_MODULUS, modulus);
  }
}
