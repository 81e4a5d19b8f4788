package org.longmix.estimation.numeric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Runs numbered tasks on all cores. Callers cut work into tasks that do not depend on the number of cores and combine
 * the results in task order, so that results are identical on any machine. The system property {@code longmix.threads}
 * caps the threads.
 */
public final class Parallel {
    private static final ThreadLocal<Boolean> INSIDE_TASK = ThreadLocal.withInitial(() -> false);

    private Parallel() {}

    public static <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, index -> results.set(index, task.apply(index)));
        return results;
    }

    /** Rethrows, unwrapped, the failure of the lowest-numbered task that failed. Nested calls run in their caller. */
    public static void forEach(int count, IntConsumer task) {
        int threads = count < 2 || INSIDE_TASK.get() ? 1 : Math.min(count, threads());
        if (threads <= 1) {
            for (int index = 0; index < count; index++) {
                task.accept(index);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        Map<Integer, Throwable> failures = new ConcurrentHashMap<>();
        Runnable worker = () -> work(count, task, next, failures);
        List<ForkJoinTask<?>> helpers = new ArrayList<>();
        for (int thread = 1; thread < threads; thread++) {
            helpers.add(ForkJoinPool.commonPool().submit(worker));
        }
        worker.run();
        helpers.forEach(ForkJoinTask::quietlyJoin);
        if (!failures.isEmpty()) {
            Throwable first = failures.get(Collections.min(failures.keySet()));
            if (first instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) Objects.requireNonNull(first);
        }
    }

    private static void work(int count, IntConsumer task, AtomicInteger next, Map<Integer, Throwable> failures) {
        INSIDE_TASK.set(true);
        try {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    task.accept(index);
                } catch (RuntimeException | Error failure) {
                    failures.put(index, failure);
                    next.set(count);
                }
            }
        } finally {
            INSIDE_TASK.remove();
        }
    }

    private static int threads() {
        return Integer.getInteger("longmix.threads", Runtime.getRuntime().availableProcessors());
    }
}
