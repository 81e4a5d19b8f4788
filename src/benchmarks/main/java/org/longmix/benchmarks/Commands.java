package org.longmix.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs other programs. */
final class Commands {
    private static final int COLD_RUNS = 5;

    private Commands() {}

    /** @return the standard output */
    static String run(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("Exit status " + process.exitValue() + " of " + String.join(" ", command.command()));
        }
        return output;
    }

    private static ProcessBuilder longmix(List<String> arguments) {
        List<String> words = new ArrayList<>(List.of("./longmix"));
        words.addAll(arguments);
        return new ProcessBuilder(words);
    }

    /** The median wall time of the whole {@code ./longmix} process. */
    static double coldSeconds(Workload workload, Path folder, String javaOptions)
            throws IOException, InterruptedException {
        if (!workload.preparation(folder).isEmpty()) {
            run(longmix(workload.preparation(folder)));
        }
        ProcessBuilder command = longmix(workload.arguments(folder));
        command.environment().put("JAVA_OPTS", javaOptions);
        double[] seconds = new double[COLD_RUNS];
        for (int i = 0; i < seconds.length; i++) {
            long start = System.nanoTime();
            run(command);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[COLD_RUNS / 2];
    }
}
