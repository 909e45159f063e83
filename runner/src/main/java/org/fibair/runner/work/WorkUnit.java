package org.fibair.runner.work;

import java.io.Serializable;
import java.util.List;
import org.fibair.api.channel.SequenceId;
import org.fibair.runner.plan.Receiver;
import org.fibair.runner.plan.Setup;

/**
 * A piece of a campaign that gives the same answer on any worker. It carries blocks of settings,
 * never a fitted model: a worker that lacks the model fits it again from the training sequences.
 */
public sealed interface WorkUnit extends Serializable {
  /** Returns the point that the unit belongs to. */
  Setup setup();

  /** Puts one sequence on the shelf. */
  record Simulate(Setup setup, SequenceId.Role role, int index) implements WorkUnit {}

  /** Concludes a channel's calibration from its probes, whose own calibrations are concluded. */
  record Calibrate(Setup setup, List<Setup> probes) implements WorkUnit {}

  /** Fits one receiver on the training sequences. */
  record Fit(Setup setup, Receiver receiver) implements WorkUnit {}

  /** Shows one test sequence to receivers, and keeps a sample for the report if asked. */
  record Score(Setup setup, int index, List<Receiver> receivers, boolean sample)
      implements WorkUnit {}
}
