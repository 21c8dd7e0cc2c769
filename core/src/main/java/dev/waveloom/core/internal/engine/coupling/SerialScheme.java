package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.participant.Participant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Gauss-Seidel: the solvers run in turn, each on the newest waveforms. */
final class SerialScheme extends CouplingScheme {
    SerialScheme(List<Participant> solvers) {
        super(solvers);
    }

    @Override
    Optional<String> advance(TimeWindow window, Consumer<Participant> between) {
        for (int s = 0; s < solvers.size(); s++) {
            if (s > 0) {
                between.accept(solvers.get(s - 1));
            }
            Optional<String> rejection = solvers.get(s).advance(window);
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
