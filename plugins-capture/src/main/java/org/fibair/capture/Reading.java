package org.fibair.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.Parameter;
import org.fibair.api.constellation.Points;
import org.fibair.capture.Carrier.Run;
import org.fibair.capture.Locator.Hit;
import org.fibair.io.signal.Signal;
import org.fibair.io.signal.SignalPair;

/**
 * How to read a file's arrays: as which form, and at how many samples per symbol. It is found by
 * trying each until the received values match the sent ones, the likeliest first.
 *
 * @param pattern the sent symbols, or for point numbers a rough guess at them
 * @param numbers the sent point numbers, if that is what the file holds
 * @param samples the received values, behind the front end if they needed one
 * @param findings what to tell the user, and to record
 * @param raw the record before the front end, which a campaign fits again on its own training
 */
record Reading(
    Signal pattern,
    Optional<PointNumbers> numbers,
    Signal samples,
    int perSymbol,
    Findings findings,
    Optional<RawRecord> raw) {

  /** Takes samples that need no front end. */
  Reading(
      Signal pattern,
      Optional<PointNumbers> numbers,
      Signal samples,
      int perSymbol,
      Findings findings) {
    this(pattern, numbers, samples, perSymbol, findings, Optional.empty());
  }

  /** What was found, in sentences and as numbers. */
  record Findings(List<String> notes, List<Parameter> parameters) {
    static final Findings NONE = new Findings(List.of(), List.of());
  }

  /** A form that matches, and the pattern that does. */
  private record Match(Form form, Optional<PointNumbers> numbers, Signal pattern, Hit hit) {
    List<Run> runs(Signal sent) {
      return hit.runs(Views.record(sent, 0), Views.record(form.received(), 0));
    }
  }

  private static final int MOST_PER_SYMBOL = 16;

  /** Beyond this length a vain search takes seconds, and only the likeliest ratios are tried. */
  private static final int LONG = 1 << 19;

  /** Takes values as they stand. */
  static Reading plain(SignalPair pair) {
    Form form = forms(pair, Optional.of(false)).get(0);
    if (form.sent().length() != form.received().length()) {
      throw new InputException(
          "%s: the sent %s and the received %s have unequal lengths. Give one received sample for each sent symbol, or write align = auto."
              .formatted(form.received().place(), form.sent(), form.received()));
    }
    return new Reading(form.sent(), Optional.empty(), form.received(), 1, Findings.NONE);
  }

  /** Reads a whole number of samples per symbol. */
  static Optional<Reading> search(List<Form> forms, Optional<Points> points) {
    for (Form form : forms) {
      for (int perSymbol : ratios(form)) {
        Optional<Match> match = match(form, perSymbol, points);
        if (match.isPresent()) {
          return Optional.of(
              of(unpaired(reconsider(match.get(), forms, points), forms, points), forms));
        }
      }
    }
    return Optional.empty();
  }

  static List<Form> forms(SignalPair pair, Optional<Boolean> interleaved) {
    Signal sent = Views.realIfPossible(pair.sent());
    return Form.all(
        sent,
        sent.isComplex() ? pair.received() : Views.realIfPossible(pair.received()),
        interleaved);
  }

  private static List<Integer> ratios(Form form) {
    int sent = form.sent().length();
    int received = form.received().length();
    int likeliest = (int) Math.max(1, Math.round((double) received / sent));
    int most = sent > LONG ? 2 : received > LONG ? 8 : MOST_PER_SYMBOL;
    return IntStream.concat(IntStream.of(likeliest), IntStream.rangeClosed(1, most))
        .distinct()
        .boxed()
        .toList();
  }

  private static Optional<Match> match(Form form, int perSymbol, Optional<Points> points) {
    Signal record = Views.record(form.received(), 0);
    Optional<PointNumbers> numbers = PointNumbers.of(form.sent());
    if (numbers.isEmpty()) {
      return Locator.find(Views.record(form.sent(), 0), record, perSymbol)
          .map(hit -> new Match(form, numbers, form.sent(), hit));
    }
    return numbers
        .get()
        .find(record, perSymbol, points)
        .map(
            hit -> {
              // How well a guess at the labelling matched says nothing about the form.
              Signal pattern = numbers.get().roughPattern(hit, record);
              return new Match(
                  form, numbers, pattern, hit.measured(Views.record(pattern, 0), record));
            });
  }

  /** Real values that match as PAM may yet be I and Q in turn. */
  private static Match reconsider(Match plain, List<Form> forms, Optional<Points> points) {
    int perSymbol = plain.hit.perSymbol();
    boolean real = !plain.form.received().isComplex();
    int streams = real ? plain.form.sent().streams() : 2;
    for (Form form : forms) {
      if (plain.form.isInterleaved()
          || !form.receivedInterleaved()
          || form.sent().streams() != streams) {
        continue;
      }
      Optional<Match> other = Optional.empty();
      if (form.sentInterleaved()) {
        // At an even ratio, oversampled PAM would look paired, and true pairs never pass for PAM.
        boolean ambiguous = perSymbol % 2 == 1;
        other =
            match(form, perSymbol, points)
                .filter(m -> m.hit.strength() > 0.8 * plain.hit.strength())
                .filter(
                    m ->
                        m.hit.strength() > 1.5 * plain.hit.strength()
                            || (ambiguous && Form.showsPairs(m.runs(m.pattern)))
                            || (ambiguous && real && Form.hasQuadraturePower(plain.form.sent())));
      } else if (plain.numbers.isPresent() && perSymbol % 2 == 0) {
        other = asPointNumbers(form, perSymbol / 2, points);
      }
      if (other.isPresent()) {
        return other.get();
      }
    }
    return plain;
  }

  /** Two point numbers in a row match as the levels of I and Q too, if only roughly. */
  private static Match unpaired(Match paired, List<Form> forms, Optional<Points> points) {
    return forms.stream()
        .filter(form -> paired.form.sentInterleaved() && paired.hit.perSymbol() % 2 == 0)
        .filter(
            form ->
                !form.sentInterleaved()
                    && form.received().isComplex()
                    && form.received().shape().equals(paired.form.received().shape()))
        .flatMap(form -> asPointNumbers(form, paired.hit.perSymbol() / 2, points).stream())
        .findFirst()
        .orElse(paired);
  }

  /** Matches only numbers that stand for points in the plane, which levels never do. */
  private static Optional<Match> asPointNumbers(Form form, int perSymbol, Optional<Points> points) {
    return PointNumbers.of(form.sent())
        .flatMap(
            numbers ->
                match(form, perSymbol, points)
                    .filter(m -> numbers.centroids(m.runs(form.sent()), false).spanThePlane()));
  }

  private static Reading of(Match match, List<Form> forms) {
    Form form = match.form;
    List<String> notes = new ArrayList<>();
    if (form.isInterleaved()) {
      notes.add(
          "I and Q alternate in the %s values."
              .formatted(
                  !form.sentInterleaved()
                      ? "received"
                      : form.receivedInterleaved() ? "sent and the received" : "sent"));
    } else if (!form.received().isComplex()) {
      notes.add(
          "The signal is real, and is rated in one dimension."
              + (forms.stream().anyMatch(Form::sentInterleaved)
                  ? " If I and Q alternate in it, give --interleaved on."
                  : ""));
    }
    return new Reading(
        match.pattern,
        match.numbers,
        form.received(),
        match.hit.perSymbol(),
        new Findings(notes, List.of()));
  }
}
