package org.fibair.runner.execution.work;

import java.util.AbstractList;
import java.util.Objects;
import java.util.function.IntFunction;
import org.fibair.api.Sequence;
import org.fibair.runner.planning.BuiltChannel;

/** Training sequences in some form, loaded as they are asked for. */
final class TrainingView<T> extends AbstractList<T> {
  private final int size;
  private final IntFunction<T> load;
  private volatile boolean read;

  TrainingView(BuiltChannel built, IntFunction<T> load) {
    size = built.setup().training();
    this.load = load;
  }

  /** Returns the sequences without their hidden state, as anything that is fitted may see them. */
  static TrainingView<Sequence> visible(BuiltChannel built, IntFunction<Sequence> load) {
    return new TrainingView<>(
        built,
        index -> {
          Sequence whole = load.apply(index);
          return new Sequence(whole.sent(), whole.received());
        });
  }

  @Override
  public T get(int index) {
    read = true;
    return load.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }

  boolean wasRead() {
    return read;
  }
}
