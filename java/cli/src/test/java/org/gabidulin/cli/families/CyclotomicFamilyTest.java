package org.gabidulin.cli.families;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.gabidulin.cli.Run;
import org.junit.jupiter.api.Test;

class CyclotomicFamilyTest {
  private static final String CODE = " --family cyclotomic --p 5 --w 2 --k 2";
  private static final String WORD = "[2 2 0 0] [0 0 2 0] [-2 -2 -1 0] [1 2 -1 -1]\n";
  private static final String MESSAGE = "[0 1 0 0] [1 0 0 0]\n";

  @Test
  void theWorkedExampleDecodesOnEveryRoute() {
    assertEquals(MESSAGE, Run.of(WORD, "decode" + CODE).succeeds());
    assertEquals(MESSAGE, Run.of(WORD, "decode --algorithm gao" + CODE).succeeds());
    String trace = Run.of(WORD, "decode --trace" + CODE).succeeds();
    assertTrue(trace.contains("step 4") && trace.endsWith(MESSAGE), trace);
  }

  @Test
  void whatIsPrintedCanBeReadAgainEvenForOneElement() {
    String code = " --family cyclotomic --p 3 --k 1";
    assertEquals("[1/2 -3/4] [3/4 5/4]\n", Run.of("[0.5 -3/4]", "encode" + code).succeeds());
    assertEquals("[1/2 -3/4]\n", Run.of("1/2 -3/4; 3/4 5/4", "decode" + code).succeeds());
    assertEquals(
        "{\"codeword\":[[\"1/2\",\"0\"],[\"0\",\"1/2\"]]}\n",
        Run.of("{\"message\":[[\"1/2\",0]]}", "encode --format json" + code).succeeds());
  }

  @Test
  void erasuresOfEachKindAreCorrected() {
    assertEquals(MESSAGE, Run.of("? [0 0 2 0] [-1 -1 -1 0] ?", "decode" + CODE).succeeds());
    String known =
        "{\"received\":[null,[0,0,2,0],[8,-1,-1,0],[4,0,-1,-1]],\"knownValues\":[[1,0,0,0]]}";
    assertEquals(MESSAGE, Run.of(known, "decode" + CODE).succeeds());
  }

  @Test
  void aWordBeyondTheRadiusExitsWithOne() {
    Run run = Run.of("[1 0] [5 7]", "decode --family cyclotomic --p 3 --k 1");
    assertEquals("undecodable\n", run.out());
    assertEquals(1, run.status());
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    Run.of(WORD, "decode --family cyclotomic --p 5 --w 4 --k 2").isRefused("not a primitive root");
    Run.of(WORD, "decode --family cyclotomic --p 6 --k 2").isRefused("p must be a prime");
    Run.of(WORD, "decode --closest" + CODE).isRefused("--closest does not apply");
    Run.of(WORD, "decode --engine java" + CODE).isRefused("--engine java does not apply");
    Run.of("[1 2 3] [1 2 3 4]", "encode" + CODE).isRefused("line 1", "entry 1", "3 coefficients");
    Run.of("[1 2 3 4] [1 2 3 1/0]", "encode" + CODE).isRefused("entry 2", "coefficient 4");
  }
}
