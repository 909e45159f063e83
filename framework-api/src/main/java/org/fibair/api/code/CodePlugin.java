package org.fibair.api.code;

import org.fibair.api.Plugin;

/** Provides an estimator's {@code code}. */
public interface CodePlugin extends Plugin {}
