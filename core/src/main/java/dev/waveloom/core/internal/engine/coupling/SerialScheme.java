package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.participant.Participant;
import java.util.List;
import java.util.Optional;

/** Gauss-Seidel: the solvers run in turn, each on the newest waveforms. */
final class SerialScheme extends CouplingScheme {
    SerialScheme(List<Participant> solvers) {
        super(solvers);
    }

    @Override
    public Optional<String> advance(TimeWindow window) {
        for (Participant solver : solvers) {
            Optional<String> rejection = solver.advance(window);
            if (rejection.isPresent()) {
                return rejection;
            }
        }
        return Optional.empty();
    }

    @Override
    public long nanos() {
        return solvers.stream().mapToLong(Participant::nanos).sum();
    }
}
