package dev.waveloom.calculix.internal;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.calculix.internal.deck.Deck;
import dev.waveloom.calculix.internal.job.Installation;
import dev.waveloom.calculix.internal.job.JobDeck;
import dev.waveloom.calculix.internal.job.JobResult;
import dev.waveloom.calculix.internal.job.JobRunner;
import dev.waveloom.calculix.internal.job.JoinedResults;
import dev.waveloom.calculix.internal.job.NodalLoad;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of a run. Each starts from the restart file of the last accepted one, so a job that is not accepted leaves
 * no trace.
 */
final class JobSequence {
    private static final long FORMAT = 1;

    /** One step of a job, with the nodal loads at its end. */
    record TimeStep(JobDeck.Kind kind, double length, Map<NodalLoad, double[]> loads) {}

    private final SolverContext context;
    private final Installation ccx;
    private final Deck deck;
    private final CoupledFields fields;
    private final String name;
    private final JobDeck input;
    private @Nullable JobRunner runner;
    private @Nullable JoinedResults results;

    /** The time that the steps before the coupled one take. */
    private double preloadTime;

    private byte[] restart = {};

    /** CalculiX's number for the step before the first whole time step; negative until that is accepted. */
    private long stepOffset = -1;

    JobSequence(SolverContext context, Installation ccx, Deck deck, CoupledFields fields, String name) {
        this.context = context;
        this.ccx = ccx;
        this.deck = deck;
        this.fields = fields;
        this.name = name;
        this.input = new JobDeck(deck, fields.surface().nodes(), fields.printed());
    }

    /**
     * Prepares the folder, and returns the result of the steps before the coupled one, if there are any. The first
     * window's jobs run them again: a dynamic step from a static one's restart file overruns CalculiX's memory.
     */
    Optional<JobResult> begin() throws IOException {
        runner = new JobRunner(
                ccx, context, fields.surface().nodes(), fields.surface().mesh().dimensions());
        results = new JoinedResults(context.folder(), name);
        if (deck.preload().isEmpty()) {
            return Optional.empty();
        }
        JobResult preload = runner.run(input.preload(), restart, 1);
        preloadTime = preload.time();
        return Optional.of(preload);
    }

    /** Whether steps come before the coupled one, which may take their loads away. */
    boolean isPreloaded() {
        return !deck.preload().isEmpty();
    }

    /** Whether no time step has been accepted yet. */
    boolean isAtStart() {
        return stepOffset < 0;
    }

    /** Runs some steps from the accepted state. */
    JobResult run(List<TimeStep> steps) throws IOException {
        StringBuilder text = isAtStart() ? input.model() : input.restart();
        Optional<Double> opening = Optional.of(preloadTime).filter(any -> isAtStart());
        for (TimeStep step : steps) {
            input.writeStep(text, step.kind, opening, step.length, step.loads);
            opening = Optional.empty();
        }
        JobResult job = Objects.requireNonNull(runner).run(text, restart, steps.size());
        if (!job.values().keySet().containsAll(fields.printed())) {
            Objects.requireNonNull(runner).log(job.log());
            throw new PluginException(
                    "CalculiX did not print " + fields.printed() + " after each step; see " + context.logFile());
        }
        return job;
    }

    /** Goes on from the end of a job that ran these steps. */
    void accept(JobResult job, List<TimeStep> steps) throws IOException {

        if (isAtStart()) {
            stepOffset = deck.preload().size() + (steps.get(0).kind == JobDeck.Kind.ONSET ? 1L : 0L);
        }
        int frequency = deck.step().outputFrequency();
        results()
                .append(
                        job,
                        step -> step <= deck.preload().size()
                                || (step > stepOffset && frequency > 0 && (step - stepOffset) % frequency == 0));
        Objects.requireNonNull(runner).log(job.log());
        restart = job.restart();
    }

    void save(StateWriter state) throws IOException {
        state.putLong("format", FORMAT);
        state.putLong("deck", deck.checksum());
        state.putBytes("restart", restart);
        state.putLong("step-offset", stepOffset);
        results().save(state.child("results"));
    }

    void load(StateReader state) {
        if (state.getLong("format") != FORMAT) {
            throw new PluginException("a later version of Waveloom saved CalculiX's state; resume with that version");
        }
        if (state.getLong("deck") != deck.checksum()) {
            context.warn("the deck has changed, but CalculiX goes on with the model and the loads in its restart file."
                    + " Only changes to the procedure, *CLOAD, *CFLUX and the output take effect");
        }
        restart = state.getBytes("restart");
        stepOffset = state.getLong("step-offset");

        if (!results().load(state.child("results"))) {
            context.warn("CalculiX's earlier results in " + context.folder() + " are missing or cut short, so they"
                    + " begin anew at the resumed time");
        }
    }

    void finish() throws IOException {
        if (deck.step().outputFrequency() > 0) {
            results().finish();
        }
    }

    void close() {
        if (runner != null) {
            runner.close();
        }
    }

    private JoinedResults results() {
        return Objects.requireNonNull(results, "the start values have not been asked for");
    }
}
