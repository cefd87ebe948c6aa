package org.gabidulin.settings.values;

import java.util.regex.Pattern;

/** Tells a comment from what a spreadsheet leaves in a cell that it could not compute or show. */
public final class Comments {
  /** So many characters are enough to tell. */
  public static final int LOOKAHEAD = 32;

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|NAME\\?|[A-Z/0_]{3,}+!|#++[,;\t](?![,;\t ]*+(?:\\p{L}{3}|$)))");

  private Comments() {}

  /** Returns whether a comment begins at an index. */
  public static boolean beginsAt(String text, int index) {
    return text.charAt(index) == '#'
        && !SPREADSHEET_ERROR
            .matcher(text)
            .region(index, Math.min(text.length(), index + LOOKAHEAD))
            .lookingAt();
  }
}
