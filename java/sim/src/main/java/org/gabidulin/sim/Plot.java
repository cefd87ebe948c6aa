package org.gabidulin.sim;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.gabidulin.sim.Report.Row;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a report: shares as marks with their intervals, and the formula as lines. */
public final class Plot {
  // These stay apart for readers who confuse red and green.
  private static final Color BLUE = new Color(0x0072b2);
  private static final Color GREY = new Color(0x8c8c8c);
  private static final Color ORANGE = new Color(0xd55e00);
  private static final List<Color> CURVES =
      List.of(
          BLUE,
          ORANGE,
          new Color(0x009e73),
          new Color(0xcc79a7),
          new Color(0xe69f00),
          new Color(0x56b4e9),
          GREY,
          Color.BLACK);

  private static final BasicStroke SOLID = new BasicStroke(1.6f);
  private static final BasicStroke DASHED =
      new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 5}, 0);
  private static final int TITLE_LENGTH = 100;

  /** On a logarithmic axis, the formula is cut off at this part of one trial's share. */
  private static final double FLOOR = 1e-3;

  private final Report report;
  private final boolean logarithmic;
  private final XYChart chart = new XYChart(900, 540);

  private Plot(Report report, boolean logarithmic) {
    this.report = report;
    this.logarithmic = logarithmic;
  }

  /** Writes a PNG image. It needs no display, but does need Java's desktop libraries and a font. */
  public static void write(Report report, boolean logarithmic, OutputStream out)
      throws IOException {
    write(Sweep.of(report), logarithmic, out);
  }

  /** As {@link #write(Report, boolean, OutputStream)}. Swept erasures have one curve for each. */
  public static void write(Sweep sweep, boolean logarithmic, OutputStream out) throws IOException {
    Report report = sweep.reports().get(0);
    var plot = new Plot(report, logarithmic);
    plot.label(sweep.title());
    plot.style();
    if (sweep.grid().size() > 1) {
      plot.drawSweep(sweep);
    } else if (report.subject() != Subject.PACKETS) {
      plot.drawFate(Fate.RIGHT, BLUE);
      plot.drawFate(Fate.REFUSED, GREY);
      plot.drawFate(Fate.WRONG, ORANGE);
    } else {
      plot.drawSchemes();
    }
    out.write(ChartEncoder.getBytes(plot.chart, "png"));
  }

  private void label(String title) {
    chart.setTitle(title.length() > TITLE_LENGTH ? title.replaceAll(" modulus=\\d+", "") : title);
    long trials = report.rows().get(0).counts().total();
    if (report.subject() != Subject.PACKETS) {
      String lines = report.rows().get(0).chances().isEmpty() ? "" : "; lines: the formula";
      chart.setXAxisTitle("error rank  (marks: counted, with 95% intervals" + lines + ")");
      chart.setYAxisTitle("share of " + trials + " words");
    } else {
      chart.setXAxisTitle("packets forged in a generation");
      chart.setYAxisTitle("share of " + trials + " generations delivered intact");
    }
  }

  private void style() {
    XYStyler styler = chart.getStyler();
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartTitleFont(new Font(Font.SANS_SERIF, Font.BOLD, 14));
    styler.setAxisTitleFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    styler.setLegendFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    styler.setLegendPosition(Styler.LegendPosition.OutsideE);
    styler.setLegendBorderColor(Color.WHITE);
    styler.setPlotGridLinesColor(new Color(0xe4e4e4));
    styler.setMarkerSize(9);
    styler.setXAxisTickLabelsFormattingFunction(
        x -> x == Math.rint(x) ? String.valueOf(x.longValue()) : " ");
    styler.setYAxisLogarithmic(logarithmic);
    styler.setYAxisMax(1.0);
    if (!logarithmic) {
      styler.setYAxisMin(0.0);
    }
  }

  private void drawFate(Fate fate, Color colour) {
    List<Row> rows = report.rows();
    String name = report.subject().name(fate);
    drawShares(name, rows, fate, colour, SeriesLines.NONE);
    double[] chances = each(rows, row -> row.chances().getOrDefault(fate, Double.NaN));
    add(name + " formula", each(rows, Row::damage), chances, colour, SeriesMarkers.NONE, SOLID)
        .setShowInLegend(false);
  }

  /**
   * Draws how often our scheme fails: against the damage, or at a single one against the erasures.
   */
  private void drawSweep(Sweep sweep) {
    Subject subject = report.subject();
    Grid grid = sweep.grid();
    chart.setYAxisTitle("share of %s not %s".formatted(subject.trials(), subject.name(Fate.RIGHT)));
    Set<String> swept = grid.varying(0).keySet();
    if (report.plan().first() == report.plan().last() && swept.size() == 1) {
      var rows = new ArrayList<Row>();
      for (int i = 0; i < grid.size(); i++) {
        rows.add(
            lumped(
                sweep.reports().get(i).rows().get(0),
                (Integer) grid.varying(i).values().iterator().next()));
      }
      chart.setXAxisTitle(swept.iterator().next());
      drawShares(subject.damage() + "=" + report.plan().first(), rows, Fate.REFUSED, BLUE, SOLID);
      return;
    }
    chart.setXAxisTitle(
        subject == Subject.PACKETS ? "packets forged in a generation" : "error rank");
    for (int i = 0; i < grid.size(); i++) {
      List<Row> rows =
          sweep.reports().get(i).rows().stream()
              .filter(row -> row.scheme().equals(subject.schemes().get(0)))
              .map(row -> lumped(row, row.damage()))
              .toList();
      drawShares(Sweep.label(grid, i), rows, Fate.REFUSED, CURVES.get(i % CURVES.size()), SOLID);
    }
  }

  private static Row lumped(Row row, int x) {
    return new Row(row.scheme(), x, row.counts().lumped(), Map.of(), row.failure());
  }

  /** The first scheme is ours. */
  private void drawSchemes() {
    for (String scheme : report.subject().schemes()) {
      boolean ours = scheme.equals(report.subject().schemes().get(0));
      List<Row> rows = report.rows().stream().filter(row -> row.scheme().equals(scheme)).toList();
      String name = ours ? scheme : scheme + " network coding";
      drawShares(name, rows, Fate.RIGHT, ours ? BLUE : ORANGE, ours ? SOLID : DASHED);
    }
  }

  /** Crosses on a dashed line leave a series beneath them visible. */
  private void drawShares(String name, List<Row> rows, Fate fate, Color colour, BasicStroke line) {
    double[] shares = each(rows, row -> (double) row.counts().of(fate) / row.counts().total());
    Marker marker = line.equals(DASHED) ? SeriesMarkers.CROSS : SeriesMarkers.CIRCLE;
    add(name, each(rows, Row::damage), shares, colour, marker, line);
    drawIntervals(name, rows, fate, colour);
  }

  /** All the bars are one line, which a missing value breaks after each. */
  private void drawIntervals(String name, List<Row> rows, Fate fate, Color colour) {
    double[] damage =
        rows.stream().flatMapToDouble(r -> DoubleStream.generate(r::damage).limit(3)).toArray();
    double[] ends =
        rows.stream()
            .map(row -> row.counts().interval(fate))
            .flatMapToDouble(i -> DoubleStream.of(i.low(), i.high(), Double.NaN))
            .toArray();
    add(name + " intervals", damage, ends, colour, SeriesMarkers.NONE, SOLID)
        .setShowInLegend(false);
  }

  private XYSeries add(
      String name, double[] x, double[] y, Color colour, Marker marker, BasicStroke line) {
    double least = logarithmic ? FLOOR / report.plan().trials() : 0;
    double[] shown = DoubleStream.of(y).map(value -> value >= least ? value : Double.NaN).toArray();
    XYSeries series = chart.addSeries(name, x, shown);
    series.setMarker(marker).setMarkerColor(colour);
    series.setLineColor(colour).setLineStyle(line);
    return series;
  }

  private static double[] each(List<Row> rows, ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
