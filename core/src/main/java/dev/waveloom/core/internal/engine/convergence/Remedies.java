package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.run.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What to try after a window has failed. It never suggests what the case does already.
 *
 * @param betterAccelerator the default one, if the case iterates with another
 * @param shrinks whether a window that fails is retried at a smaller size
 */
public record Remedies(boolean implicit, Optional<String> betterAccelerator, boolean shrinks) {
    private static final String DOCTOR = "`waveloom doctor` to test the solvers";

    /** One sentence, where the residual did or did not {@linkplain FailureDiagnosis#cameClose come close}. */
    String after(Reason reason, boolean cameClose) {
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
            remedies.add(reason == Reason.REJECTED && !shrinks ? "coupling.on-failure = \"shrink\"" : DOCTOR);
        }
        String last = remedies.remove(remedies.size() - 1);
        return "Try " + String.join(", ", remedies) + (remedies.isEmpty() ? "" : ", or ") + last + ".";
    }

    private List<String> forStrongCoupling() {
        List<String> remedies = new ArrayList<>();
        if (!implicit) {
            remedies.add("an implicit coupling.scheme");
        }
        betterAccelerator.ifPresent(type -> remedies.add("acceleration.type = \"" + type + "\""));
        remedies.add(
                shrinks ? "a smaller time.min-window (the window can shrink no further)" : "a smaller time.window");
        return remedies;
    }
}
