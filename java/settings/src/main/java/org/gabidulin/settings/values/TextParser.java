package org.gabidulin.settings.values;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.algebra.notation.Typography;

/**
 * Cuts text into entries and lists. Commas, semicolons, bars, tabs and spaces separate entries, but
 * spaces beside an operator do not. Semicolons between longer stretches make rows, as in MATLAB.
 */
public final class TextParser {
  private static final String OPENERS = "[(<";
  private static final String CLOSERS = "])>";
  private static final String SEPARATORS = ",;|";
  private static final String OPERATORS = "+-*^/";
  private static final char END = '\0';

  /** {@code r = }, {@code r := } or a prompt, before a word. */
  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\s*+(?:sage:|gap>|>>>?)?\\s*+(?:\\w++\\s*+:?=)?");

  /** A call around a list, such as {@code array([1, 2], dtype=uint8)} or {@code vector(F, […])}. */
  private static final Pattern CALL =
      Pattern.compile(
          "[\\w.]++\\((?:[^\\[\\]]*,\\s*+)?(\\[.*\\])(?:,[^\\[\\]]*)?\\)[;\\s]*+", Pattern.DOTALL);

  /** A row or a matrix in brackets. Accountants' (4) and (1,234) are numbers, and no tuples. */
  private static final Pattern LIST =
      Pattern.compile("(?:\\[.*\\]|\\([^(),]++, [^()]*+\\))[,;\\s]*+(?:#.*)?", Pattern.DOTALL);

  /** A sum in parentheses that is a coefficient, and so no list. */
  private static final Pattern FACTOR = Pattern.compile("\\([^(),]*+\\) ?\\*");

  public static final Pattern THOUSANDS_SPACE =
      Pattern.compile("(?<=\\d)[\u00a0\u202f\u2009](?=\\d{3}(?!\\d))");

  private final String text;
  private int at;
  private int values;

  private TextParser(String text) {
    this.text = text;
  }

  /** Returns the list that a line is, whether or not it stands in brackets. */
  public static Value parse(String line) {
    Value all = new TextParser(bare(line)).list(END, 0);
    List<Value> items = all.items();
    return items.size() == 1 && items.get(0) instanceof Value.Items only ? only : all;
  }

  public static boolean isList(String record) {
    return LIST.matcher(unwrapped(record)).matches();
  }

  /** Returns a list's rows: the lists in it, else its lines if they count, else the list itself. */
  public static List<Value> rows(String record, boolean byLines) {
    Value list = parse(record);
    if (list.items().stream().anyMatch(Value.Items.class::isInstance)) {
      return list.items();
    }
    String inner = unwrapped(record).replaceAll("#.*|^[\\[(]|[\\])][^\\])]*+$", "");
    return byLines
        ? inner.replace(';', '\n').lines().map(TextParser::parse).toList()
        : List.of(list);
  }

  private static String bare(String line) {
    String text = Typography.plain(withoutThousandsSpaces(line));
    if (isBinary(text)) {
      throw new IllegalArgumentException(
          "this is not text in UTF-8 or UTF-16; packed words need --format raw");
    }
    return unwrapped(text);
  }

  /** Spreadsheets group digits with no-break spaces, but web pages put them between entries. */
  private static String withoutThousandsSpaces(String line) {
    if (line.chars().allMatch(c -> c < 0x80) || !THOUSANDS_SPACE.matcher(line).find()) {
      return line;
    } else if (line.indexOf('[') >= 0 || !line.matches("(?s).*\\d\"?[,;|\t] *+\"?\\d.*")) {
      throw new IllegalArgumentException(
          "a no-break space either groups the thousands of a number or separates two entries: remove it, or replace it by a comma");
    }
    return THOUSANDS_SPACE.matcher(line).replaceAll("");
  }

  /** Returns a line without the assignment or the call around its word. */
  public static String unwrapped(String line) {
    Matcher assignment = ASSIGNMENT.matcher(line);
    String text = line.substring(assignment.lookingAt() ? assignment.end() : 0).strip();
    Matcher call = CALL.matcher(text);
    return call.matches() ? call.group(1) : text;
  }

  /** A comment may be in any encoding. */
  private static boolean isBinary(String text) {
    int undecoded = text.indexOf('\ufffd');
    return text.indexOf(END) >= 0 || (undecoded >= 0 && text.lastIndexOf('#', undecoded) < 0);
  }

  private Value list(char closer, int depth) {
    Limits.checkNesting(depth);
    var rows = new ArrayList<List<Value>>();
    var row = new ArrayList<Value>();
    int entries = 0;
    int separators = 0;
    for (char c = skipSpace(); c != closer; c = skipSpace()) {
      if (SEPARATORS.indexOf(c) >= 0) {
        at++;
        separators++;
        if (c == ';' && !row.isEmpty()) {
          rows.add(row);
          row = new ArrayList<>();
        }
      } else if (text.startsWith("\"\"", at)) {
        at += 2;
      } else if (separators > 1 && entries > 0) {
        throw new IllegalArgumentException(
            "entry " + (entries + 1) + " is empty; a missing position is written ?");
      } else {
        row.add(item(c, closer, depth));
        entries++;
        separators = 0;
      }
    }
    at++;
    if (!row.isEmpty()) {
      rows.add(row);
    }
    return joined(rows, entries);
  }

  private static Value joined(List<List<Value>> rows, int entries) {
    var items = new ArrayList<Value>();
    for (List<Value> row : rows) {
      if (rows.size() == 1 || rows.size() == entries) {
        items.addAll(row);
      } else {
        items.add(new Value.Items(row, false));
      }
    }
    return Value.of(items);
  }

  private Value item(char first, char closer, int depth) {
    Limits.checkValues(++values);
    if (first == END) {
      throw new IllegalArgumentException("a closing " + closer + " is missing");
    }
    if (CLOSERS.indexOf(first) >= 0) {
      throw new IllegalArgumentException("a " + first + " closes no bracket of its kind");
    }
    int bracket = OPENERS.indexOf(first);
    if (bracket >= 0 && !FACTOR.matcher(text).region(at, text.length()).lookingAt()) {
      at++;
      return list(CLOSERS.charAt(bracket), depth + 1);
    }
    String entry = first == '"' || first == '\'' ? quoted(first) : expression();
    Refusals.checkEntry(entry.length());
    return switch (entry) {
      case "?", "null", "None" -> new Value.Missing();
      default -> new Value.Atom(entry);
    };
  }

  private String quoted(char quote) {
    int end = text.indexOf(quote, at + 1);
    if (end < 0) {
      throw new IllegalArgumentException("a closing " + quote + " is missing");
    }
    String entry = text.substring(at + 1, end).strip();
    at = end + 1;
    return entry;
  }

  /** Takes an entry such as {@code 0x1d}, {@code a^3 + 1} or {@code Z(2,8)^5}. */
  private String expression() {
    int start = at;
    int end = at;
    int open = 0;
    for (char c = peek(at); c != END; c = peek(at)) {
      if (c == '\\' && isLineEnd(peek(at + 1))) {
        at++;
        skipSpace();
      } else if (isSpace(c) || Comments.beginsAt(text, at)) {
        if (open == 0 && !continues(text.charAt(end - 1))) {
          break;
        }
        skipSpace();
      } else if (open == 0 && (SEPARATORS.indexOf(c) >= 0 || c == '[' || CLOSERS.indexOf(c) >= 0)) {
        break;
      } else {
        open += c == '(' ? 1 : c == ')' ? -1 : 0;
        end = ++at;
      }
      end = Math.max(end, start + 1);
    }
    // GAP and Magma break a long line with a backslash, even within a number.
    String entry = text.substring(start, end);
    return entry.indexOf('\\') < 0 ? entry : entry.replaceAll("\\\\\\R\\s*", "");
  }

  /** Skips spaces, and tells whether the entry goes on: {@code a - 1} does, {@code a -1} not. */
  private boolean continues(char last) {
    int from = at;
    char next = skipSpace();
    for (int i = from; i < at; i++) {
      if (text.charAt(i) == '\t') {
        return false;
      }
    }
    boolean sign = (next == '-' || next == '+') && !isSpace(peek(at + 1));
    return OPERATORS.indexOf(last) >= 0 || (OPERATORS.indexOf(next) >= 0 && !sign);
  }

  /** Skips spaces and comments, and returns the character after them. */
  private char skipSpace() {
    boolean comment = false;
    for (char c = peek(at); c != END; c = peek(++at)) {
      comment = comment ? !isLineEnd(c) : Comments.beginsAt(text, at);
      if (!comment && !isSpace(c) && !(c == '\\' && isLineEnd(peek(at + 1)))) {
        return c;
      }
    }
    return END;
  }

  private char peek(int index) {
    return index < text.length() ? text.charAt(index) : END;
  }

  private static boolean isSpace(char c) {
    return c != END && c <= ' ';
  }

  private static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }
}
