package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.core.internal.config.CaseKeys.OnFailure;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.convergence.ConvergenceMonitor;
import dev.waveloom.core.internal.engine.convergence.WindowOutcome;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Reason;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Waveform iteration: solves x = H(x) window by window, where H is one sweep of the solvers. */
@Singleton
public final class CouplingLoop {
    private final WindowSequence clock;
    private final CouplingScheme solvers;
    private final List<CoupledField> fields;
    private final AccelerationDriver steering;
    private final ConvergenceMonitor test;
    private final OnFailure onFailure;
    private final Listener listener;

    @Inject
    CouplingLoop(
            WindowSequence clock,
            CouplingScheme solvers,
            List<CoupledField> fields,
            AccelerationDriver steering,
            ConvergenceMonitor test,
            CaseSettings settings,
            Listener listener) {
        this.clock = clock;
        this.solvers = solvers;
        this.fields = fields;
        this.steering = steering;
        this.test = test;
        this.onFailure = settings.coupling().onFailure();
        this.listener = listener;
        if (!settings.coupling().scheme().isImplicit() && onFailure != OnFailure.SHRINK) {
            solvers.neverRepeat();
        }
    }

    /** Runs to the end time, or throws the {@link RunFailure} of a window that cannot be accepted. */
    public void run() {
        while (!clock.isFinished()) {
            TimeWindow window = clock.window();
            WindowOutcome outcome = iterate(window);
            if (outcome.reason().isSuccess() || (onFailure == OnFailure.CONTINUE && outcome.isWhole())) {
                accept(outcome);
            } else if (onFailure == OnFailure.SHRINK && clock.shrink()) {
                solvers.reject();
                steering.abandon();
            } else {
                listener.windowEnded(outcome);
                throw outcome.failure();
            }
        }
    }

    private WindowOutcome iterate(TimeWindow window) {
        fields.forEach(CoupledField::beginWindow);
        test.begin(window);
        steering.predict(window);
        while (true) {
            Optional<String> rejection = solvers.advance(window);
            listener.iterated(rejection.isEmpty() ? test.measure(steering.evaluate()) : test.skip(rejection.get()));
            if (test.isOver()) {
                return test.outcome();
            }
            if (rejection.isEmpty()) {
                steering.accelerate();
            } else if (!steering.retreat()) {
                return test.outcome(Reason.REJECTED);
            }
            solvers.reject();
        }
    }

    private void accept(WindowOutcome outcome) {
        boolean converged = outcome.reason().isSuccess();
        solvers.accept();
        steering.accept(converged);
        fields.forEach(field -> field.accept(converged));
        clock.advance(outcome.effort());
        listener.windowEnded(outcome.asAccepted());
    }
}
