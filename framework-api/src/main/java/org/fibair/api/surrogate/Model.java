package org.fibair.api.surrogate;

import java.util.List;
import org.fibair.api.Parameter;

/** An immutable fitted channel law. Detectors use it through its capabilities. */
public interface Model {
  /**
   * Returns the values for {@code parameters.csv}, under distinct names. With several streams, a
   * name ends in a dot and the stream's number, as in {@code noise-variance.0}.
   */
  List<Parameter> parameters();
}
