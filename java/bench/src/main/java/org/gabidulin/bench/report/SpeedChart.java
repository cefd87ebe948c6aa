package org.gabidulin.bench.report;

import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gabidulin.bench.Shape;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;

/** Draws each engine's words a second against the size of the code. */
final class SpeedChart {
  private SpeedChart() {}

  static void draw(List<Shape> shapes, Map<String, Map<Shape, Double>> nanos, Path file) {
    XYChart chart =
        new XYChartBuilder()
            .width(900)
            .height(500)
            .theme(Styler.ChartTheme.Matlab)
            .title("Decoding at the full error rank, on one thread")
            .xAxisTitle("(m,n,k)")
            .yAxisTitle("words a second")
            .build();
    chart.getStyler().setYAxisLogarithmic(true).setChartBackgroundColor(Color.WHITE);
    chart.getStyler().setXAxisTickMarkSpacingHint(150);
    chart.setCustomXAxisTickLabelsFormatter(
        x -> x % 1 == 0 && x >= 0 && x < shapes.size() ? shapes.get(x.intValue()).heading() : " ");
    nanos.forEach((name, row) -> addSeries(chart, name, shapes, row));
    try {
      Files.write(file, ChartEncoder.getBytes(chart, "png"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void addSeries(
      XYChart chart, String name, List<Shape> shapes, Map<Shape, Double> row) {
    List<Integer> measured =
        IntStream.range(0, shapes.size())
            .filter(i -> !Double.isNaN(EngineTables.lookUp(row, shapes.get(i))))
            .boxed()
            .toList();
    if (!measured.isEmpty()) {
      chart.addSeries(
          name,
          measured,
          measured.stream().map(i -> 1e9 / EngineTables.lookUp(row, shapes.get(i))).toList());
    }
  }
}
