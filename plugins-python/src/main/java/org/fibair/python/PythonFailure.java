package org.fibair.python;

/** What the user's code did wrong, worded to follow the name of its class. */
final class PythonFailure extends RuntimeException {

  private static final long serialVersionUID = 1L;

  PythonFailure(String predicate) {
    super(predicate, null, false, false);
  }
}
