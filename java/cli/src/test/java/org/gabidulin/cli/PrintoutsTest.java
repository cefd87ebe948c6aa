package org.gabidulin.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Words and matrices as Sage, NumPy, galois, MATLAB, Octave and GAP print them. */
class PrintoutsTest {
  private static final String ECHO = "damage --rank 0 --m 8 --n 3";
  private static final String MATRIX = "damage --rank 0 --matrix";
  private static final String MEASURE = "lowrank measure --rank 1";

  @Test
  void aProductNeedsNoStarInOddCharacteristic() {
    String echo = "damage --rank 0 --q 5 --m 3 --n 3";
    assertEquals("15 111 104\n", Run.of("3x, 4x^2 + 2x + 1, -x^2 - 1", echo).succeeds());
    assertEquals("10 50 1\n", Run.of("2z3 2z3^2 1", echo).succeeds());
    Run.of("2a 100 7", echo).isRefused("'2a'");
    Run.of("7x 1 1", echo).isRefused("below 5");
    Run.of("1a 0 1", ECHO).isRefused("'1a'", "0x1d");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GF([11, 0, 2], order=2^4)",
        "GF([[1, 0, 1]], order=3^5)",
        "GF([α + 1, 0, 1], order=2^16)",
        "vector(GF(2**4, 'a'), [a, 0, 1])",
        "Vector(GF(2, 4), [11, 0, 2])",
        "gf([11 0 2], 4)",
        "r = GF(2) array.\nArray elements =\n 11 0 2"
      })
  void aWordOverAnotherFieldIsRefused(String word) {
    Run.of(word, ECHO).isRefused("the input states a field of", "GF(2^8)");
  }

  @Test
  void aStatedFieldHoldsForItsOwnArrayAndMayBeASubfield() {
    String words =
        """
        GF([1, 0, 1], order=2)
        11 0 2
        vector(GF(4), [z2, 0, 1])
        b = GF(2) array.
        1 1 0
        r =
        11 0 2
        gf([11 0 2], 8, 285)
        """;
    assertEquals(
        "0x1 0x0 0x1\n0xb 0x0 0x2\n0xd6 0x0 0x1\n0x1 0x1 0x0\n0xb 0x0 0x2\n0xb 0x0 0x2\n",
        Run.of(words, ECHO).succeeds());
    Run.of("gf([11 0 2], 8, 283)", ECHO).isRefused("--modulus 283");
  }

  @ParameterizedTest
  @CsvSource({
    "2, (z4 + 1)*x^2 + z4^3*x + z4 + 1, 3 8 3",
    "2, x^2 + (a^2 + a)*x, 0 6 1",
    "2, x, 0 1 0",
    "2, z4^2 + 1, 5 0 0",
    "3, (2*z4 + 1)*x^2 - x + 2*z4, 6 2 7",
    "3, (-z4 - 1)*x, 0 8 0"
  })
  void aMessageMayBeASkewPolynomial(int q, String polynomial, String coefficients) {
    String encode = "encode --m 4 --k 3 --q " + q;
    Run run = Run.of(polynomial + "\n1 1 1\n1 1 1\n1\n", encode);
    assertEquals(Run.of(coefficients + "\n1 1 1\n1 1 1\n1 0 0\n", encode).out(), run.succeeds());
    assertTrue(run.err().contains("skew polynomial"), run.err());
  }

  @Test
  void whatIsNoSkewPolynomialOfTheCodeIsRefused() {
    String encode = "encode --m 4 --k 2";
    Run.of("x^2 + 1", encode).isRefused("degree below k = 2");
    Run.of("x*z4", encode).isRefused("x last");
    Run.of("x + 1", encode + " --systematic").isRefused("systematic");
    Run.of("x + 1", encode + " --generator x").isRefused("generator");
    Run.of("1 - (z4 + 1)*x", encode + " --q 3").isRefused("not an element");
    Run.of("5", encode).isRefused("1 entries");
    Run.of("(z4)", encode).isRefused("1 entries");
    assertEquals("0x3 0x6\n", Run.of("x + 1", "encode --m 4 --n 2 --k 1").succeeds());
  }

  @Test
  void sagesNameInAMatrixIsTheSubfieldsHoweverLargeTheField() {
    String flags = MATRIX + " --q 512 --m 2";
    assertEquals(
        Run.of("[Z(2^9) 1]\n[Z(8)^2 0]", flags).succeeds(),
        Run.of("[  z9 1]\n[z3^2 0]", flags).succeeds());
    Run.of("z9 1", "damage --rank 0 --q 512 --m 2").isRefused("GAP", "--subfield-generator");
  }

  @Test
  void theSubfieldsGeneratorMayHaveANameOfItsOwn() {
    String flags = MATRIX + " --q 4 --m 2";
    assertEquals(
        "0x6 0x1\n0x7 0x0\n\n",
        Run.of("[    t 1]\n[t + 1 0]", flags + " --subfield-generator t").succeeds());
    assertEquals(
        "0x6 0xc\n",
        Run.of("w, a*w", "damage --rank 0 --q 4 --m 2 --subfield-generator w").succeeds());
    Run.of("[t 1]\n[1 0]", flags).isRefused("--subfield-generator");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r =\n\n   11   0   2\n\nc =\n\n  1×3 uint8 row vector\n\n   1  29 255\n",
        "w =\n\n  2x3 int32 matrix\n\n  11 0 2\n  1 29 255\n",
        "w =\n\n  Columns 1 through 2\n\n  11 0\n  1 29\n\n  Column 3\n\n  2\n  255\n",
        " Columns 1 and 2:\n11 0\n Column 3:\n2\n Columns 1 and 2:\n1 29\n Column 3:\n255\n",
        "Columns 1 through 2\n11 0\nColumn 3\n2\n1 29 255\n",
        "z = Z(256)\n z^238     .   z^1\n     1   z^8 z^175\n",
        "z = Z( 2, 8); z2 = z^2, etc.\n1+z+z3 . z\n1 z8 z175\n"
      })
  void readsWordsAsMatlabAndGapDisplayThem(String display) {
    assertEquals("0xb 0x0 0x2\n0x1 0x1d 0xff\n", Run.of(display, ECHO).succeeds());
  }

  @Test
  void blocksOfColumnsMustBeWhole() {
    Run.of("Columns 1 through 2\n1 2\n3 4\nColumn 3\n5\n", ECHO).isRefused("is missing");
    Run.of("Columns 1 through 2\n1 2\nColumn 4\n5\n", ECHO).isRefused("line 3", "is missing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = GF(2) array.\n\nArray elements =\n\n  0 0 0\n  1 0 1\n  0 1 1\n",
        "x =\n\n  3×3 logical array\n\nColumns 1 through 2\n0 0\n1 0\n0 1\nColumn 3\n0\n1\n1\n",
        "GF([[0, 0, 0],\n    [1, 0, 1],\n    [0, 1, 1]], order=2)\n",
        " . . .\n 1 . 1\n . 1 1\n"
      })
  void readsABinaryMatrixAsItIsDisplayed(String display) {
    String echo = MATRIX + " --m 3";
    assertEquals(
        Run.of("0 0 0\n1 0 1\n0 1 1\n".repeat(2), echo).succeeds(),
        Run.of(display.repeat(2), echo).succeeds());
  }

  @Test
  void aDotIsZeroOnlyInWhatGapDisplays() {
    Run.of("1 . 2", ECHO).isRefused("'.'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[  1 -2 0.5]\n[ -2  4  -1]\n",
        "[[ 1.  -2.   0.5]\n [-2.   4.  -1. ]]\n",
        "[[ 1.e+00 -2.e+00\n   5.e-01]\n [-2.e+00  4.e+00\n  -1.e+00]]\n",
        "array([[ 1. , -2. ,  0.5],\n       [-2. ,  4. , -1. ]], dtype=float32)\n",
        "My matrix\n[[1, -2, 0.5], [-2, 4, -1]]",
        "[(1, -2, 0.5), (-2, 4, -1)]",
        "[ [   1,  -2,  0.5 ],\n  [  -2,   4,   -1 ] ]\n",
        "matrix(QQ, [[1, -2, 0.5], [-2, 4, -1]])",
        "A = [1 -2 0.5; -2 4 -1];",
        "A = [\n  1, -2, 0.5\n -2, 4, -1\n];",
        "A =\n\n Columns 1 through 2\n\n 1 -2\n -2 4\n\n Column 3\n\n 0.5000\n -1.0000\n",
        "\t0\t1\t2\n0\t1\t-2\t0.5\n1\t-2\t4\t-1\n",
        "x,y,\"z\n(m)\"\n1,-2,0.5\n-2,4,-1\n"
      })
  void readsARationalMatrixAsItIsPrinted(String matrix) {
    assertEquals("1,-2,0.5\n-2,4,-1\n", roundTrip(matrix));
  }

  @Test
  void aMatrixInBracketsKeepsItsShapeOrIsRefused() {
    assertEquals("1\n2\n3\n", roundTrip("[1; 2; 3]"));
    assertEquals("1/2,-1/3\n", roundTrip("[ 1/2 -1/3]"));
    assertEquals("1,2\n2,4\n", roundTrip("A =\n 1 2\n 2 4"));
    Run.of("[1 2 3]\n[4 5]", MEASURE).isRefused("ragged", "line 2");
    Run.of("[[1 2 ... 8 9]\n [2 4 ... 16 18]]", MEASURE).isRefused("line 1", "'...'");
    Run.of("[[1, 2], [2, None]]", MEASURE).isRefused("entry 2", "missing");
    Run.of("[[1, 2],\n [2, 4],", MEASURE).isRefused("never closed");
    Run.of("A =\n1 2\nB =\n2 4", MEASURE).isRefused("line 3");
  }

  @ParameterizedTest
  @CsvSource({"\u0093NUMPY12, NumPy", "MATLAB 5, MATLAB"})
  void anotherProgramsFileIsNotTakenSilentlyForRawWords(String head, String program) {
    Run run = Run.of(head.getBytes(ISO_8859_1), "rank --m 8 --format raw");
    run.isRefused("a " + program + " file");
    assertEquals("", run.out());
    assertEquals("", Run.of("NUMPY123", "rank --m 8 --format raw").err());
  }

  private static String roundTrip(String matrix) {
    return Run.of(Run.of(matrix, MEASURE).succeeds(), "lowrank recover").succeeds();
  }
}
