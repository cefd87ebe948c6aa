package org.gabidulin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No row is dropped, no header becomes data, and no cell shifts: for words and for matrices. */
class TablesTest {
  private static final String ECHO = "damage --rank 0 --m 16 --n 3";
  private static final String WORDS = "0x1 0x2 0x4b0\n0x2 0x4 0x960\n";
  private static final String MEASURE = "lowrank measure --rank 1";

  private static String matrix(String csv, Object... flags) {
    return Run.of(Run.of(csv, MEASURE, flags).succeeds(), "lowrank recover").succeeds();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "note,r1,r2,r3\nfirst run,1,2,1200\nsecond run,2,4,2400\n",
        "name,r1,r2,r3,remark\nfirst run,1,2,1200,looks fine\nsecond,2,4,2400\n",
        "name,r1,r2,r3\nfirst,1,2,1200\n#2,2,4,2400\n# a comment, and more\n",
        "name,r1,r2,r3\n#1,1,2,1200\n#2,2,4,2400\n",
        "r1,r2,r3\n1,2,1200\n#7,8,9\n2,4,2400\n",
        "#,r1,r2,r3\n1,1,2,1200\n2,2,4,2400\n",
        "#\tx\ty\tz\n1\t1\t2\t1200\n2\t2\t4\t2400\n",
        "# id,r1,r2,r3\n7,1,2,1200\n9,2,4,2400\n",
        "id,x,y,z\n1,1,2,1200\n2,2,4,2400\n",
        ",0,1,2\n0,1,2,1200\n1,2,4,2400\n",
        "\t0\t1\t2\n0\t1\t2\t1200\n1\t2\t4\t2400\n",
        "id,0,1,2\n0,1,2,1200\n1,2,4,2400\n",
        "1;2;1\u00a0200\n2;4;2\u202f400\n",
        "r1,r2,r3,note\n1,2,1200,\"two\n\n# lines, \"\"3\"\"\"\n2,4,2400,see [1\n",
        "\"the\nname\",r1,r2,r3\nC:\\,1,2,1200\n\"b\nc\",2,4,2400\n",
        "date,r1,r2,r3\n2026-01-02,1,2,1200\n2026-01-03,2,4,2400\n",
        "when,r1,r2,r3\n02/01/2026 10:30,1,2,1200\n3.1.2026,2,4,2400\n",
        "sample,r1,r2,r3\nS1,1,2,1200\n2nd run,2,4,2400\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 1 2 1200\n\"2\" 2 4 2400\n",
        "# r1 r2 r3\n1 1 2 1200\n2 2 4 2400\n",
        "name,r1,r2,r3\nfirst,1,2,1200\n{second},2,4,2400\n",
        "Results of 2026, run 3\n1,2,1200\n2,4,2400\n",
        ",1,2,1200,\n,2,4,2400,\n"
      })
  void aTableIsReadByItsColumns(String table) {
    assertEquals(WORDS, Run.of(table, ECHO).succeeds());
    assertEquals("3\n3\n", Run.of(table, "rank --m 16").succeeds());
    assertEquals("1,2,1200\n2,4,2400\n", matrix(table));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "first run,1,2,1200\n2,4,2400\n",
        "not known,2,1200\n2,4,2400\n",
        "not known,lost,1200\n2,4,2400\n",
        "the first of them 1 2 1200\n2 4 2400\n",
        "0,1,2\n1,2,1200\n",
        "name,r1,r2,r3\nfirst,1,2,1200\n#second,2,4,2400\n",
        "name,r1,r2,r3\nfirst,1,2,1200\nTotal,1,2,1200\n",
        "name,r1,r2,r3\nfirst,1,2,\nsecond,2,4,\n",
        "name,r1,r2,r3\nfirst,,,\nsecond,2,4,2400\n",
        "name,r1,r2,r3\nfirst run,NaN,NaN,NaN\nsecond,2,4,2400\n",
        "r1 r2 r3\n1 2 1200\n2 4\n",
        "1,2,1200\n,4,2400\n",
        "1,2,\n2,4,2400\n",
        ",2,1200\n2,4,\n",
        "1\t2\t1200\n2\t4\t\n",
        "1;2;3\n1;2 400\n",
        "r1,r2,r3\n1,,1200\n"
      })
  void whatHasTwoReadingsIsRefused(String table) {
    Run.of(table, ECHO).isRefused("line");
    Run.of(table, "rank --m 16").isRefused("line");
    Run.of(table, MEASURE).isRefused();
  }

  @Test
  void aRefusalNamesBothReadings() {
    Run.of("Run 7\n1 2", "rank --m 8").isRefused("line 1", "either a title or a word");
    Run.of("1,234;5,678", "rank --m 16").isRefused("'1,234'", "one number or two entries");
    Run.of("36\u00a0841 1\u00a0200", "rank --m 16").isRefused("thousands", "two entries");
    Run.of("m1,m2,r1,r2\n1,2,3,4", "rank --m 8").isRefused("'m1'", "'r1'");
    assertEquals("1\n", Run.of("m1,m2,r1,r2,r3\n1,2,3,3,3", "rank --m 8 --n 3").succeeds());
  }

  @Test
  void aFlagSettlesARowThatCountsUp() {
    String table = "0,1,2\n0,2,4\n";
    Run.of(table, ECHO).isRefused("line 1", "--header", "--no-header");
    assertEquals("0x0 0x2 0x4\n", Run.of(table, ECHO, "--header").succeeds());
    assertEquals("0x0 0x1 0x2\n0x0 0x2 0x4\n", Run.of(table, ECHO, "--no-header").succeeds());
    assertEquals("0x0 0x1 0x2\n", Run.of("0,1,2\n", ECHO).succeeds());
    assertEquals("0,2,4\n", matrix(table, "--header"));
    assertEquals(table, matrix(table, "--no-header"));
  }

  @Test
  void aWordOfDeclaredNamesIsNoHeader() {
    assertEquals(
        "0x2 0x2 0x2\n0x1 0x2 0x3\n",
        Run.of("beta beta beta\n1 2 3", ECHO, "--generator", "beta").succeeds());
  }

  @Test
  void aColumnMoreThanAWordHasMayNameTheRows() {
    assertEquals(WORDS, Run.of("sample,x,y,z\nS1,1,2,1200\nS2,2,4,2400\n", ECHO).succeeds());
    assertEquals("0x2 0x2 0x2\n", Run.of("name,r1,r2,r3\nfirst run,a,a,a\n", ECHO).succeeds());
    Run.of("run,x,y\n2a,1,2\n2b,2,4\n", MEASURE).isRefused("'2a'", "--row-names");
  }

  @Test
  void aCentredTitleIsNoHeader() {
    assertEquals("3\n", Run.of(",,Report\n1,2,4\n", "rank --m 8").succeeds());
    assertEquals("1,2,4\n2,4,8\n", matrix(",,Report\n1,2,4\n2,4,8\n"));
  }

  @Test
  void joinedTablesMayRepeatTheirHeader() {
    assertEquals(
        WORDS, Run.of("id,r1,r2,r3\n1,1,2,1200\nid,r1,r2,r3\n1,2,4,2400\n", ECHO).succeeds());
  }

  @Test
  void aColumnOfUnreadableNumbersIsNotTakenForNames() {
    Run.of("1,12 kPa\n2,24 kPa\n", MEASURE).isRefused("line 1, entry 2");
    Run.of("sqrt(2),1\nsqrt(8),2\n", MEASURE).isRefused("line 1, entry 1");
  }

  @Test
  void aTitleDoesNotMakeTheFirstColumnAnIndex() {
    Run.of("Rank one\n1 2 3\n2 4 6\n", MEASURE).isRefused("line 1", "title", "--row-names");
  }

  @Test
  void aColumnOfDecimalCommasIsNotChangedIntoTwo() {
    Run.of("1,05\n2,10\n", MEASURE).isRefused("line 1", "decimal comma");
    assertEquals("1.05\n2.1\n", matrix("1,05\n2,10\n", "--delimiter", ";"));
  }

  @Test
  void aMessageNamesTheCauseAndThePlace() {
    Run.of("id,r1,r2,r3\n1,5,,7", ECHO).isRefused("line 2", "column 'r2'", "empty");
    Run.of("id,r1,r2,r3\n1,5,6,", ECHO).isRefused("line 2", "column 'r3'", "empty");
    Run.of("r1,r2,r3\n5,about 60516,7", ECHO).isRefused("line 2", "column 'r2'", "'about 60516'");
    Run.of(",6,7", ECHO).isRefused("line 1", "empty");
    Run.of("5 NaN 7", ECHO).isRefused("entry 2", "'NaN'", "written ?");
    for (String command : List.of(ECHO, MEASURE)) {
      Run.of("A title\n".repeat(11) + "1 2 3", command).isRefused("line 11", "more than 10 titles");
    }
  }

  @Test
  void missingCellsCostTheFewestRowsAndColumns() {
    String code = " --m 8 --k 4 --matrix";
    String sent = Run.of("1 2 3 4", "encode" + code).succeeds().strip();
    var rows = new ArrayList<String[]>();
    sent.lines().forEach(row -> rows.add(row.replace("0x", "").split(" ")));
    Arrays.fill(rows.get(2), "?");
    assertEquals("0x1 0x2 0x3 0x4\n", Run.of(text(rows), "decode" + code).succeeds());
    Run.of(text(rows), "rank --m 8 --matrix").isRefused("missing");
    Arrays.fill(rows.get(5), 0, 4, "?");
    rows.forEach(row -> row[7] = "?");
    rows.get(0)[6] = rows.get(1)[6] = "?";
    assertEquals("0x1 0x2 0x3 0x4\n", Run.of(text(rows), "decode" + code).succeeds());
    rows.get(7)[5] = "?";
    assertEquals(1, Run.of(text(rows), "decode" + code).status());
  }

  private static String text(List<String[]> rows) {
    return String.join("\n", rows.stream().map(row -> String.join(" ", row)).toList());
  }
}
