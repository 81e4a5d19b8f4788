package org.longmix.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Writes the workloads' tables. {@link Random} is specified to the bit, so every machine gets the same ones. */
public final class Tables {
    private static final int SUBJECTS_PER_SITE = 50;

    /** The share of subjects seen at each visit of the trial. */
    private static final double[] ATTENDANCE = {0.98, 0.98, 0.96, 0.95, 0.92, 0.87, 0.82, 0.79, 0.72, 0.62};

    private Tables() {}

    /** @param arguments the folder, and how many times the usual number of subjects each table has */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        int scale = Integer.parseInt(arguments[1]);
        growth(folder.resolve("cohort.csv"), 50_000 * scale, 0, new Random(1));
        growth(folder.resolve("serial.csv"), 2_000 * scale, 0.5, new Random(2));
        growth(folder.resolve("clinic.csv"), 300 * scale, 0, new Random(3));
        trial(folder.resolve("trial.csv"), 1_000 * scale, new Random(4));
        sigmoids(folder.resolve("sigmoids.csv"), 5_000 * scale, new Random(5));
        events(folder.resolve("events.csv"), 10_000 * scale, new Random(6));
        growth(folder.resolve("pilot.csv"), 40, 0, new Random(7));
    }

    /**
     * Three arms in sites, with 6 to 14 rows at each subject's own times, and a level and a slope for each subject.
     *
     * @param correlation of two errors that lie one unit of time apart
     */
    private static void growth(Path file, int subjects, double correlation, Random random) throws IOException {
        double[] siteLevels = new double[1 + (subjects - 1) / SUBJECTS_PER_SITE];
        for (int site = 0; site < siteLevels.length; site++) {
            siteLevels[site] = 1.5 * random.nextGaussian();
        }
        try (Writer out = Files.newBufferedWriter(file)) {
            line(out, "site", "id", "arm", "baseline", "time", "y");
            for (int subject = 0; subject < subjects; subject++) {
                int site = subject / SUBJECTS_PER_SITE;
                int arm = random.nextInt(3);
                double baseline = rounded(50 + 10 * random.nextGaussian(), 100);
                double ownLevel = 3 * random.nextGaussian();
                double level = 20 + arm + baseline / 5 + siteLevels[site] + ownLevel;
                double slope = 1 + arm / 4.0 + ownLevel / 20 + 0.475 * random.nextGaussian();
                double time = 0;
                double error = random.nextGaussian();
                for (int left = 6 + random.nextInt(9); left > 0; left--) {
                    double y = rounded(level + slope * time + 2 * error, 10_000);
                    line(out, "T" + site, "S" + subject, "ABC".charAt(arm), baseline, rounded(time, 1000), y);
                    double wait = 0.4 + 1.2 * random.nextDouble();
                    time += wait;
                    error = next(error, StrictMath.pow(correlation, wait), random);
                }
            }
        }
    }

    /** Two arms and three regions at ten common visits. Later visits are missed more often, and spread more widely. */
    private static void trial(Path file, int subjects, Random random) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            line(out, "id", "region", "arm", "baseline", "visit", "y");
            for (int subject = 0; subject < subjects; subject++) {
                int region = random.nextInt(3);
                int arm = random.nextInt(2);
                double baseline = rounded(75 + 10 * random.nextGaussian(), 100);
                double level = 0.3 * region + baseline / 50 + 0.7 * random.nextGaussian();
                double error = random.nextGaussian();
                for (int visit = 0; visit < ATTENDANCE.length; visit++) {
                    double y = rounded(level + (0.25 + 0.2 * arm) * visit + (1 + 0.08 * visit) * error, 10_000);
                    if (random.nextDouble() < ATTENDANCE[visit]) {
                        line(out, "S" + subject, "R" + region, "AB".charAt(arm), baseline, "V" + visit, y);
                    }
                    error = next(error, 0.4, random);
                }
            }
        }
    }

    /** Logistic growth at twelve times of each subject's own, with its own asymptote and midpoint. */
    private static void sigmoids(Path file, int subjects, Random random) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            line(out, "id", "time", "y");
            for (int subject = 0; subject < subjects; subject++) {
                double asymptote = 100 + 12 * random.nextGaussian();
                double midpoint = 5 + 0.7 * random.nextGaussian();
                for (int visit = 0; visit < 12; visit++) {
                    double time = rounded(visit + 0.6 * random.nextDouble(), 1000);
                    double mean = asymptote / (1 + StrictMath.exp((midpoint - time) / 1.5));
                    line(out, "S" + subject, time, rounded(mean + 3 * random.nextGaussian(), 1000));
                }
            }
        }
    }

    /** A yes-or-no response at ten times of each subject's own, with its own level and slope on the log odds. */
    private static void events(Path file, int subjects, Random random) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            line(out, "id", "arm", "time", "y");
            for (int subject = 0; subject < subjects; subject++) {
                int arm = random.nextInt(3);
                double level = 0.5 + 1.5 * random.nextGaussian();
                double slope = -0.1 - 0.05 * arm + 0.25 * random.nextGaussian();
                for (int visit = 0; visit < 10; visit++) {
                    double time = rounded(visit - 0.3 + 0.6 * random.nextDouble(), 1000);
                    double chance = 1 / (1 + StrictMath.exp(-level - slope * time));
                    line(out, "S" + subject, "ABC".charAt(arm), time, random.nextDouble() < chance ? 1 : 0);
                }
            }
        }
    }

    /** A standard normal error with the given correlation to the one before. */
    private static double next(double error, double correlation, Random random) {
        return correlation * error + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
    }

    private static double rounded(double value, double stepsPerUnit) {
        return Math.rint(value * stepsPerUnit) / stepsPerUnit;
    }

    private static void line(Writer out, Object... cells) throws IOException {
        for (int i = 0; i < cells.length; i++) {
            out.write(cells[i] + (i + 1 < cells.length ? "," : "\n"));
        }
    }
}
