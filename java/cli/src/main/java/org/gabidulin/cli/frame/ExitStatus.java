package org.gabidulin.cli.frame;

/** The statuses with which a command exits. */
public final class ExitStatus {
  /** All done. */
  public static final int DONE = 0;

  /** Some word or generation was undecodable. */
  public static final int UNDECODABLE = 1;

  /** Bad usage or bad input. */
  public static final int BAD_INPUT = 2;

  /** Nobody reads the output any more: what a shell reports of a program ended by SIGPIPE. */
  public static final int CLOSED_PIPE = 141;

  private ExitStatus() {}
}
