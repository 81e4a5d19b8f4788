package org.longmix.cli.input;

import java.util.List;
import java.util.function.IntFunction;

/** Every column of a file as it was written, to be repeated beside the results. */
public record Echo(List<String> names, List<IntFunction<String>> columns, int rowCount) {}
