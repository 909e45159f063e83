package org.fibair.python;

import java.util.function.Supplier;

/**
 * A user's class, and how to run it.
 *
 * @param load makes the request that loads the class
 * @param limit for every request but the fit
 * @param fitLimit for that one
 * @param subject the place in the campaign and the class's name, with which messages begin
 */
record PythonClass(
    Supplier<Message> load,
    Interpreter.TimeLimit limit,
    Interpreter.TimeLimit fitLimit,
    String subject) {}
