package org.fibair.benchmarks;

import java.nio.charset.StandardCharsets;
import java.util.Scanner;
import org.fibair.channel.kernel.Kernels;
import org.fibair.channel.kernel.Precision;

/**
 * A JVM that prints its version and kernel, then answers each line "KERNEL PRECISION POLARIZATIONS
 * SAMPLES STEPS" with the µs per step.
 */
public final class StepWorker {
  private StepWorker() {}

  public static void main(String[] arguments) {
    System.out.println("JDK " + Runtime.version().feature() + " | " + Kernels.describe());
    Scanner requests = new Scanner(System.in, StandardCharsets.UTF_8);
    while (requests.hasNext()) {
      System.setProperty(Kernels.PROPERTY, requests.next());
      Precision precision = Precision.valueOf(requests.next());
      int polarizations = requests.nextInt();
      int samples = requests.nextInt();
      int steps = requests.nextInt();
      BareSteps job = new BareSteps(precision, samples, polarizations, steps);
      System.out.println(job.seconds() / steps * 1e6);
    }
  }
}
