package org.gabidulin.bench.demo;

/** Runs the demo's scenes. */
public final class Demo {
  private Demo() {}

  /** Takes no arguments. */
  public static void main(String[] arguments) {
    new DecodingScene(System.out).run();
    PacketScene.play(System.out);
  }
}
