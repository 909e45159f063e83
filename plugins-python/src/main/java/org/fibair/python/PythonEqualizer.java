package org.fibair.python;

import java.util.List;
import org.fibair.api.Parameter;
import org.fibair.api.Samples;
import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.FittedEqualizer;

/**
 * Has a Python object equalize.
 *
 * @param fitted the object
 * @param margin symbols on either side of a sequence whose samples it is shown
 */
record PythonEqualizer(FittedObject fitted, int margin) implements FittedEqualizer, AutoCloseable {

  static PythonEqualizer fit(
      PythonClass source, Scenario scenario, int margin, List<Equalizer.Training> training) {
    Message fit = Message.of("fit").with("sequences", training.size());
    for (int k = 0; k < training.size(); k++) {
      Equalizer.Training sequence = training.get(k);
      fit.with("x" + k, sequence.sent()).with("y" + k, window(sequence.received(), margin));
    }
    String link = LinkFacts.of(scenario, 1, margin, List.of());
    return new PythonEqualizer(new FittedObject(source, link, fit), margin);
  }

  @Override
  public Symbols equalize(Samples received) {
    return ask(Message.of("equalize"), received);
  }

  @Override
  public Symbols equalizeTraining(int index, Samples received) {
    return ask(Message.of("equalize").with("training", index), received);
  }

  private Symbols ask(Message request, Samples received) {
    request.with("received", window(received, margin));
    return fitted
        .begin()
        .ask(request, true, reply -> symbols(reply, received.streams(), received.symbols()));
  }

  private static Symbols window(Samples samples, int margin) {
    int length = Math.multiplyExact(samples.symbols() + 2 * margin, samples.perSymbol());
    double[][] re = new double[samples.streams()][length];
    double[][] im = new double[samples.streams()][length];
    for (int stream = 0; stream < samples.streams(); stream++) {
      for (int i = 0; i < length; i++) {
        re[stream][i] = samples.re(stream, i - margin * samples.perSymbol());
        im[stream][i] = samples.im(stream, i - margin * samples.perSymbol());
      }
    }
    return Symbols.of(re, im);
  }

  private static Symbols symbols(Message reply, int streams, int length) {
    double[] values = reply.finite("symbols", 2L * streams * length);
    double[][] re = new double[streams][length];
    double[][] im = new double[streams][length];
    int at = 0;
    for (int stream = 0; stream < streams; stream++) {
      for (int i = 0; i < length; i++) {
        re[stream][i] = values[at++];
        im[stream][i] = values[at++];
      }
    }
    return Symbols.of(re, im);
  }

  @Override
  public List<Parameter> parameters() {
    return fitted.parameters();
  }

  @Override
  public void close() {
    fitted.close();
  }
}
