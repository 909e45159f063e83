package org.fibair.runner;

import org.fibair.runner.plan.MessageLog;
import org.fibair.runner.plan.Plan;

/**
 * A campaign that is ready to run.
 *
 * @param plan its points and rows
 * @param messages what planning had to say; the run adds to it
 */
public record Prepared(Plan plan, MessageLog messages) {}
