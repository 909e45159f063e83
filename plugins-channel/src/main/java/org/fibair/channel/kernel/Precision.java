package org.fibair.channel.kernel;

/** The floating-point format in which a kernel propagates. Fields enter and leave as doubles. */
public enum Precision {
  SINGLE,
  DOUBLE
}
