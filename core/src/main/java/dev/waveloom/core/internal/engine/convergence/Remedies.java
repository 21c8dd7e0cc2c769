package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.core.internal.config.CaseKeys;
import dev.waveloom.core.internal.config.CaseKeys.OnFailure;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.run.Reason;
import java.util.ArrayList;
import java.util.List;

/** What to try after a window has failed. It never suggests what the case does already. */
record Remedies(CaseSettings settings) {
    /** One sentence, where the residual did or did not {@linkplain FailureDiagnosis#cameClose come close}. */
    String on(Reason reason, boolean cameClose) {
        List<String> remedies = new ArrayList<>();
        if (reason == Reason.ROUND_OFF) {
            remedies.addAll(List.of("a looser coupling.tolerance", "a coupling.absolute-tolerance"));
        } else if (reason == Reason.OUT_OF_ITERATIONS) {
            remedies.add("a higher coupling.max-iterations");
            remedies.addAll(forStrongCoupling());
        } else if (reason == Reason.STAGNATED && cameClose) {
            remedies.add("`waveloom doctor`, which finds noisy output and incomplete checkpoints");
            remedies.addAll(List.of("a tighter tolerance within the solvers", "a looser coupling.tolerance"));
        } else {
            remedies.addAll(forStrongCoupling());
            remedies.add(reason == Reason.REJECTED ? onRejection() : "`waveloom doctor` to test the solvers");
        }
        String last = remedies.remove(remedies.size() - 1);
        return "Try " + String.join(", ", remedies) + (remedies.isEmpty() ? "" : ", or ") + last + ".";
    }

    private List<String> forStrongCoupling() {
        List<String> remedies = new ArrayList<>();
        if (!settings.coupling().scheme().isImplicit()) {
            remedies.add("an implicit coupling.scheme");
        } else if (settings.iterates() && !settings.accelerator().type().equals(CaseKeys.DEFAULT_TYPE)) {
            remedies.add("acceleration.type = \"" + CaseKeys.DEFAULT_TYPE + "\"");
        }
        remedies.add(
                shrinks() ? "a smaller time.min-window (the window can shrink no further)" : "a smaller time.window");
        return remedies;
    }

    private String onRejection() {
        return shrinks() ? "`waveloom doctor` to test the solvers" : "coupling.on-failure = \"shrink\"";
    }

    private boolean shrinks() {
        return settings.coupling().onFailure() == OnFailure.SHRINK;
    }
}
