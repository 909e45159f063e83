package org.fibair.code.estimator;

import java.util.List;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.testkit.EstimatorContract;

class CodedContractTest extends EstimatorContract {
  @Override
  protected EstimatorPlugin plugin() {
    return new CodedPlugin();
  }

  @Override
  protected List<String> settings() {
    return List.of("sequences = 1, code { rate = 0.6, iterations = 8 }");
  }
}
