package org.fibair.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.fibair.api.estimator.Rate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to detect and rate one sequence of the paper's link. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class DetectorBenchmark {
  @Param({"gaussian", "urr rings = 32", "qam points = 64", "qam points = 4096"})
  public String constellation;

  @Param({"memoryless", "sic stages = 2", "sic stages = 64", "particle-filter"})
  public String detector;

  private Supplier<Rate> receiver;

  @Setup
  public void prepare() {
    receiver = new Workload(constellation, 8192).receiver("cpan", detector);
  }

  @Benchmark
  public Rate rate() {
    return receiver.get();
  }
}
