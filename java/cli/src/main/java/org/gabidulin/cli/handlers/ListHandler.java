package org.gabidulin.cli.handlers;

import java.util.List;
import java.util.function.Function;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.cli.text.output.Trace;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.list.Candidate;
import org.gabidulin.codes.list.ListDecoder;
import org.gabidulin.codes.list.ListResult;
import org.gabidulin.codes.list.ListSearch;
import org.gabidulin.codes.list.SearchProgress;
import org.gabidulin.settings.families.ListSettings;
import org.gabidulin.settings.values.Fields;

/** Prints the closest codewords, or those within a radius: sorted on one line, or as found. */
public final class ListHandler implements Handler {

  private final GabidulinCode code;
  private final Session session;
  private final ListDecoder decoder;
  private final boolean closest;
  private final int radius;
  private Progress bar;
  private long shown;

  /** Takes the kind of list and the budget from the settings. */
  public ListHandler(GabidulinCode code, Fields settings, Session session) {
    this.code = code;
    this.session = session;
    this.decoder = ListDecoder.of(code).withBudget(ListSettings.budget(settings));
    this.closest = settings.flag("closest");
    this.radius = ListSettings.radius(settings).orElse(0);
    this.bar = Progress.hidden(session);
  }

  @Override
  public FiniteField field() {
    return code.field();
  }

  @Override
  public void handle(Fields line, Results results) {
    List<Element> word = LineHandler.wholeWord(line, field(), ListSettings.NAME);
    if (line.flag("trace")) {
      // The search starts from the rows that unique decoding ends with.
      Trace.run(true, results, observer -> code.decode(word, observer::accept));
    }
    ListDecoder watched = decoder.withProgress(progress -> show(progress, results));
    if (line.flag("stream")) {
      stream(closest ? watched.searchClosest(word) : watched.searchWithin(word, radius), results);
    } else {
      ListResult result = closest ? watched.closest(word) : watched.within(word, radius);
      bar.close();
      print(result, results);
    }
  }

  /** Also sends on what was printed, so that interrupting a long search loses no answer. */
  private void show(SearchProgress progress, Results results) {
    results.flush();
    if (progress.tried() == 0) {
      bar.close();
      bar = session.progress("distance " + progress.level(), progress.rows());
      shown = 0;
    }
    bar.advance(progress.tried() - shown);
    shown = progress.tried();
  }

  private void stream(ListSearch search, Results results) {
    search.stream().forEach(candidate -> results.print(json(candidate), text(candidate)));
    bar.close();
    if (search.overBudget().isPresent()) {
      print(search.overBudget().get(), results);
    } else if (results.format() == Format.JSON) {
      results.print(Json.of("status", "complete"), "");
    } else {
      results.comment(List.of("complete"));
    }
  }

  private void print(ListResult result, Results results) {
    if (result instanceof ListResult.Complete list) {
      print(list.candidates(), results);
    } else if (result instanceof ListResult.OverBudget over) {
      fail(
          Json.of("status", "overBudget")
              .and("distanceAtLeast", over.distanceAtLeast())
              .and("rows", over.rows()),
          "overBudget: the distance is at least %s, and the search needs --budget %s"
              .formatted(over.distanceAtLeast(), over.rows()),
          results);
    } else if (result instanceof ListResult.TooLong tooLong) {
      fail(
          Json.of("status", "tooLong")
              .and("distance", tooLong.distance())
              .and("limit", tooLong.limit()),
          "tooLong: the distance is %s, and a list of more than %s messages needs --stream"
              .formatted(tooLong.distance(), tooLong.limit()),
          results);
    }
  }

  private void print(List<Candidate> list, Results results) {
    if (closest) {
      int distance = list.get(0).distance();
      Iterable<?> messages = lazily(list, Candidate::message);
      results.print(
          Json.of("distance", distance).and("closest", messages), List.of(distance, messages));
    } else {
      results.print(
          Json.of("list", lazily(list, ListHandler::json)),
          list.isEmpty() ? "[]" : lazily(list, ListHandler::text));
    }
  }

  private static <T> Iterable<T> lazily(List<Candidate> list, Function<Candidate, T> form) {
    return () -> list.stream().map(form).iterator();
  }

  private static Json json(Candidate candidate) {
    return Json.of("message", candidate.message()).and("distance", candidate.distance());
  }

  private static List<Object> text(Candidate candidate) {
    return List.of(candidate.distance(), candidate.message());
  }

  private static void fail(Json json, String text, Results results) {
    if (results.format() == Format.JSON || results.format() == Format.TEXT) {
      results.fail();
      results.print(json, text);
    } else {
      results.comment(List.of(text));
      results.undecodable();
    }
  }

  @Override
  public void close() {
    bar.close();
  }
}
