package org.fibair.runner.execution.schedule;

import java.util.function.Supplier;
import org.fibair.runner.execution.work.Answer;

/** Ends one point; the others go on. */
final class PointFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Answer.Failed failed;

  PointFailure(Answer.Failed failed) {
    super(failed.reason(), null, false, false);
    this.failed = failed;
  }

  Answer.Failed failed() {
    return failed;
  }

  /** Returns the answer, unless it is a failure. */
  static Answer check(Answer answer) {
    if (answer instanceof Answer.Failed failed) {
      throw new PointFailure(failed);
    }
    return answer;
  }

  /** Calls into a plugin on this thread. */
  static <T> T guard(Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
      throw new PointFailure(Answer.Failed.of(e));
    }
  }
}
