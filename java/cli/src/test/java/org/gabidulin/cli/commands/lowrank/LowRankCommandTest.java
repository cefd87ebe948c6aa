package org.gabidulin.cli.commands.lowrank;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LowRankCommandTest {
  private static final String MEASURE = "lowrank measure --rank 1";
  private static final String CLEAN = "1000.5,-2,4\n2001,-4,8\n";

  private static String golden(String name) throws IOException {
    try (InputStream in = LowRankCommandTest.class.getResourceAsStream("/golden/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static String roundTrip(String csv, Object... flags) {
    return Run.of(Run.of(csv, MEASURE, flags).succeeds(), "lowrank recover").succeeds();
  }

  /** Never change these files: a new version of the format gets new ones. */
  @Test
  void theFirstVersionOfTheFileIsWrittenAndOpened() throws IOException {
    String matrix = golden("lowrank-1.csv");
    String measurements = golden("lowrank-1.json");
    assertEquals(matrix, Run.of(measurements, "lowrank recover").succeeds());
    assertEquals(measurements, Run.of(matrix, "lowrank measure --rank 2").succeeds());
  }

  @Test
  void theVersionForComplexMatricesIsWrittenAndOpened() throws IOException {
    String matrix = golden("lowrank-2.csv");
    String measurements = golden("lowrank-2.json");
    assertEquals(matrix, Run.of(measurements, "lowrank recover").succeeds());
    assertEquals(measurements, Run.of(matrix, MEASURE).succeeds());
  }

  /** Its rank is 1 over C, and that of its real and imaginary parts 2. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1+0i,0+1i,2.5-1i\n0+1i,-1+0i,1+2.5i\n",
        "1,i,2.5-i\ni,-1,2.5i+1\n",
        "x,y,z\n1,i,2.5-i\ni,-1,1+2.5i\n",
        "1;i;2,5-i\ni;-1;1+2,5i\n",
        "   1.0000 + 0.0000i   0.0000 + 1.0000i   2.5000 - 1.0000i\n   0.0000 + 1.0000i  -1.0000 + 0.0000i   1.0000 + 2.5000i\n",
        "[1 1i 2.5-1i; 1i -1 1+2.5i]",
        "[          1           I    -I + 2.5]\n[          I          -1   2.5*I + 1]\n",
        "[1 + 0im 0 + 1im 2.5 - 1im; 0 + 1im -1 + 0im 1 + 2.5im]",
        "[[ 1. +0.j   0. +1.j   2.5-1.j ]\n [ 0. +1.j  -1. +0.j   1. +2.5j]]\n",
        "array([[ 1. +0.j ,  0. +1.j ,  2.5-1.j ],\n       [ 0. +1.j , -1. +0.j ,  1. +2.5j]])\n",
        " (1.0e+00+0.0e+00j), (0.0e+00+1.0e+00j), (2.5e+00-1.0e+00j)\n (0.0e+00+1.0e+00j), (-1.0e+00+0.0e+00j), (1.0e+00+2.5e+00j)\n",
        ",0,1,2\n0,(1+0j),1j,(2.5-1j)\n1,1j,(-1+0j),(1+2.5j)\n",
        "[[1, 1j, (2.5-1j)], [1j, -1, (1+2.5j)]]"
      })
  void aComplexMatrixComesBackAsItsProgramReadsIt(String file) {
    String clean = "1+0i,0+1i,2.5-1i\n0+1i,-1+0i,1+2.5i\n";
    assertEquals(file.contains("j") ? clean.replace('i', 'j') : clean, roundTrip(file));
  }

  @Test
  void aLoneUnitIsANumberUnlessItStandsAmongNames() {
    assertEquals("0+1i,1+0i\n0+1i,1+0i\n", roundTrip("i,1\ni,1\n"));
    assertEquals("1,2\n2,4\n3,6\n", roundTrip("h,1,2\nk,2,4\nl,3,6\n"));
    assertEquals("1,2\n2,4\n", roundTrip("i,j\n1,2\n2,4\n"));
    assertEquals("1/2+1j,1+2j\n", roundTrip("1/2+1j,1+2j\n"));
    assertEquals("1,2\n2,4\n", roundTrip("1+0j,2\n2,4-0j\n"));
  }

  @Test
  void aComplexMatrixOfAHigherRankOrABadCellIsRefused() {
    Run.of("1,i\ni,1\n", MEASURE).isRefused("rank is above 1");
    Run.of("1,2\n3,1+2i+3\n", MEASURE).isRefused("line 2, entry 2");
    Run.of("1,2\n3,1i+2i\n", MEASURE).isRefused("line 2, entry 2");
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        "\ufeff1000.5,-2,4\r\n\r\n2001,-4,8",
        "# by hand\n1.0005e3 , −2 , +4\n,,\n2001.00,-4,8,\n",
        "1000.5\t-2\t4\n2001\t-4\t8\n",
        "  1000.5   -2   4;\n  2001     -4   8;\n",
        "sep=;\n1000,5;-2;4\n2001;-4;8\n",
        "1.000,5;-2;4\n2.001;-4;8\n",
        "1\u202f000,5;-2;4\n2\u202f001;-4;8\n",
        "\"1,000.5\",\"-2\",\"4\"\n\"2,001\",-4,8\n",
        "Results of 2024, run 3\n\nx,y,z\n1000.5,-2,4\n2001,-4,8\n",
        ",0,1,2\n0,1000.5,-2,4\n1,2001,-4,8\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1000.5,-2,4\n\"2\",2001,-4,8\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 1000.5 -2 4\n\"2\" 2001 -4 8\n",
        "name,x,y,z\nnorth,1000.5,-2,4\nsouth,2001,-4,8\n",
        "```csv\n１０００．５,(2),4\n2001,4-,8\n```\n",
        "x,y,z\n-,%,[m]\n1000.5,-2,4\n2001,-4,8\n",
        "x,y,z,remarks\n1000.5,-2,4\n2001,-4,8,checked\n",
        ",1000.5,-2,4\n,2001,-4,8\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void aMatrixIsReadHoweverItWasSaved(String csv) {
    assertEquals(CLEAN, roundTrip(csv));
    assertEquals(Run.of(CLEAN, MEASURE).out(), Run.of(csv.getBytes(UTF_16), MEASURE).succeeds());
  }

  @Test
  void numbersComeBackInTheirNotation() {
    assertEquals("1/3,1/2\n2/3,1\n", roundTrip("1/3,0.5\n\"=\"\"2/3\"\"\",1\n"));
    assertEquals("0.0001\n-7\n", roundTrip("1e-4\n-7\n"));
    String measurements = Run.of("1/2,3", MEASURE).succeeds();
    assertEquals(
        "{\"matrix\":[[\"1/2\",\"3\"]]}\n",
        Run.of(measurements, "lowrank recover --format json").succeeds());
  }

  @Test
  void whatIsAmbiguousIsSettledByAFlag() {
    Run.of("1,234;2\n", MEASURE).isRefused("line 1", "'1,234'", "--decimal");
    Run.of("1.234;2\n", MEASURE).isRefused("line 1", "'1.234'", "--decimal");
    assertEquals("1.234,2\n", roundTrip("1,234;2\n", "--decimal", "comma"));
    assertEquals("1234,2\n", roundTrip("1,234;2\n", "--decimal", "point"));
    assertEquals("1.5\n2.5\n", roundTrip("1,5\n2,5\n", "--delimiter", ";"));
    Run.of("0,1,2\n0,2,4\n", MEASURE).isRefused("--header");
    assertEquals("2,4\n", roundTrip("0,1,2\n0,2,4\n", "--header", "--row-names"));
  }

  @Test
  void theTitleOfABlockOfColumnsIsTheHeader() {
    String block = "Columns 1 through 3\n1 2 4\n2 4 8\n";
    assertEquals("1,2,4\n2,4,8\n", roundTrip(block, "--header"));
    assertEquals("1,2,4\n2,4,8\n", roundTrip("A =\n" + block, "--header"));
    assertEquals("1,2,4,3\n2,4,8,6\n", roundTrip(block + "Column 4\n3\n6\n", "--header"));
  }

  @Test
  void aDamagedMatrixIsRefusedWithItsLineAndNeverTakenForNames() {
    Run.of("1,2,3\n4,5\n", MEASURE).isRefused("ragged", "line 2 has 2", "line 1 has 3");
    Run.of("1,2\n4,5,6\n7,8,9\n", MEASURE).isRefused("ragged");
    Run.of("x,2,3\n4,5,6\n", MEASURE).isRefused("line 1, entry 1", "'x'");
    Run.of("NaN,NaN\n4,5\n", MEASURE).isRefused("line 1, entry 1");
    Run.of("#N/A,2\n4,5\n", MEASURE).isRefused("line 1, entry 1");
    Run.of(",1,2\n4,5,6\n", MEASURE).isRefused("line 1, entry 1", "empty");
    Run.of("1,2\n3,4/0\n", MEASURE).isRefused("line 2, entry 2", "divides by zero");
    Run.of("1.5;2,5\n", MEASURE).isRefused("entry 2", "decimal mark");
    Run.of("1,2\n3,\"4\n", MEASURE).isRefused("line 2");
    Run.of("1,2\n3,\"4\"5\n", MEASURE).isRefused("line 2");
    Run.of("1,2,x\n3,4\n", MEASURE).isRefused("line 1, entry 3");
    Run.of("a,b\n", MEASURE).isRefused("no row of numbers");
    Run.of("1,2\n", "lowrank measure --rank 2").isRefused("from 1 to 1");
  }

  @Test
  void noSmallChangeToAFileCrashesTheReader() {
    var random = new Random(1);
    String alphabet = ",;\t \n\"'-./e0x(";
    for (String csv : spellings().toList()) {
      for (int i = 0; i < 8; i++) {
        var changed = new StringBuilder(csv.substring(0, csv.length() - random.nextInt(3) * i / 2));
        changed.setCharAt(
            random.nextInt(changed.length()), alphabet.charAt(random.nextInt(alphabet.length())));
        Run run = Run.of(changed.toString(), MEASURE);
        assertTrue(
            run.status() == 0 || !run.err().matches("(?s).*(internal error|Exception).*"),
            run.err());
      }
    }
  }

  @Test
  void inputPastALimitIsRefused() {
    Run.of("1e999999999,1\n", MEASURE).isRefused("10000 digits");
    Run.of("1,".repeat(1021), MEASURE).isRefused("1020");
    Run.of("1\n".repeat(300_000), MEASURE).isRefused("262144");
    String coprime =
        IntStream.range(1, 5)
            .mapToObj(i -> "1/1" + "0".repeat(6000) + i)
            .collect(Collectors.joining(","));
    Run.of(coprime, MEASURE).isRefused("would be too long");
  }

  @Test
  void measurementsThatFitNoMatrixExitWithOneAndTouchNoFile(@TempDir Path folder)
      throws IOException {
    Run refused = Run.of(golden("lowrank-1.csv"), MEASURE);
    refused.isRefused("rank is above 1", "--any-rank");
    assertEquals("", refused.out());
    Run measured = Run.of(golden("lowrank-1.csv"), MEASURE, "--any-rank");
    Path kept = Files.writeString(folder.resolve("kept.csv"), CLEAN);
    Run recovered = Run.of(measured.succeeds(), "lowrank recover --force -", kept);
    assertEquals(1, recovered.status());
    assertTrue(recovered.err().contains("no 9 by 7 matrix of rank at most 1"), recovered.err());
    Run.of("", MEASURE, kept, kept).isRefused("is the input too");
    assertEquals(CLEAN, Files.readString(kept));
  }

  @Test
  void aForeignOrDamagedMeasurementsFileIsRefused() throws IOException {
    String file = golden("lowrank-1.json");
    String recover = "lowrank recover";
    Run.of(CLEAN, recover).isRefused("no measurements file");
    Run.of(file.replace("\"version\":1", "\"version\":2"), recover).isRefused("version 2");
    Run.of(file.replace("\"version\":1", "\"version\":3"), recover).isRefused("version 3");
    Run.of(file.replace("\"w\":2", "\"w\":6"), recover).isRefused("w = 2");
    Run.of(file.replace("\"rank\":2", "\"rank\":3"), recover).isRefused("40 measurements");
    Run.of(file.replace("\"rows\":9,", ""), recover).isRefused("lacks \"rows\"");
    Run.of(file.substring(0, 300), recover).isRefused("bad JSON");
  }
}
