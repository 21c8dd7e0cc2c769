package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.run.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Jacobi: the solvers run at the same time, all on x. The first to fail stops the others. */
final class ParallelScheme extends CouplingScheme {
    private final Cancellation cancellation;
    private final ExecutorService threads;
    private long nanos;

    ParallelScheme(List<Participant> solvers, Cancellation cancellation) {
        super(solvers);
        this.cancellation = cancellation;
        this.threads = Executors.newFixedThreadPool(Math.max(1, solvers.size() - 1), task -> {
            Thread thread = new Thread(task, "waveloom-solver");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    Optional<String> advance(TimeWindow window, Consumer<Participant> between) {
        long[] before = solvers.stream().mapToLong(Participant::nanos).toArray();
        List<CompletableFuture<Optional<String>>> passes = new ArrayList<>();
        for (Participant solver : solvers.subList(1, solvers.size())) {
            passes.add(CompletableFuture.supplyAsync(() -> advance(solver, window), threads));
        }
        passes.add(0, CompletableFuture.supplyAsync(() -> advance(solvers.get(0), window), Runnable::run));
        try {
            CompletableFuture.allOf(passes.toArray(CompletableFuture<?>[]::new)).join();
        } catch (CompletionException e) {
            throw first(passes);
        }
        long longest = 0;
        for (int s = 0; s < before.length; s++) {
            longest = Math.max(longest, solvers.get(s).nanos() - before[s]);
        }
        nanos += longest;
        return passes.stream().flatMap(pass -> pass.join().stream()).findFirst();
    }

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public void close() {
        threads.shutdown();
    }

    private Optional<String> advance(Participant solver, TimeWindow window) {
        try {
            return solver.advance(window);
        } catch (RunFailure e) {
            cancellation.cancel(e);
            throw e;
        }
    }

    /** The failure that stopped the others, or else whatever the earliest solver in the order threw. */
    private RuntimeException first(List<CompletableFuture<Optional<String>>> passes) {
        cancellation.check();
        try {
            passes.forEach(CompletableFuture::join);
            return new RunFailure(Status.FAILED, "a solver's thread failed");
        } catch (CompletionException e) {
            return e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
