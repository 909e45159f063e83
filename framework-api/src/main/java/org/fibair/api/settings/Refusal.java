package org.fibair.api.settings;

/** What is wrong with a value and what to write, worded to follow "key = value". */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String predicate) {
    super(predicate, null, false, false);
  }
}
