package dev.waveloom.core.internal.assembly;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.core.internal.assembly.mesh.ProbePlacement;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldView;
import dev.waveloom.core.internal.output.ProbeRecorder;
import dev.waveloom.input.internal.Problems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Connects a case's fields and places its probes, as far as the solvers have declared their ports. */
@Singleton
final class FieldSetup {
    private final CaseSettings settings;
    private final PluginServices services;
    private final Problems problems;
    private final PluginFactory factory;
    private final PortRegistry ports;
    private final SolverSetup solvers;
    private final List<FieldConnector> connectors = new ArrayList<>();
    private final Map<String, Optional<ProbeRecorder>> probes = new HashMap<>();

    @Inject
    FieldSetup(
            CaseSettings settings,
            PluginServices services,
            Problems problems,
            PluginFactory factory,
            PortRegistry ports,
            SolverSetup solvers) {
        this.settings = settings;
        this.services = services;
        this.problems = problems;
        this.factory = factory;
        this.ports = ports;
        this.solvers = solvers;
    }

    /** Creates each field's interpolator and mappings. */
    void prepare() {
        settings.fields()
                .forEach(field -> connectors.add(new FieldConnector(settings, field, factory, services, problems)));
    }

    /** Connects the ends that have become known since the last call. */
    void connect() {
        connectors.forEach(connector -> connector.connect(ports, solvers));
        if (settings.hasAllFields()) {
            settings.solvers().forEach(ports::checkAllSent);
        }
        for (CaseSettings.Probe probe : settings.probes()) {
            for (FieldConnector connector : connectors) {
                if (connector.settings().name().equals(probe.field())) {
                    connector
                            .view(probe.solver())
                            .ifPresent(view -> probes.computeIfAbsent(
                                    probe.name(),
                                    any -> place(probe, connector.field().orElseThrow(), view)));
                }
            }
        }
    }

    List<FieldConnector> connectors() {
        return connectors;
    }

    List<CoupledField> fields() {
        return fields(any -> true);
    }

    List<ProbeRecorder> probes() {
        return settings.probes().stream()
                .flatMap(probe -> probes.getOrDefault(probe.name(), Optional.empty()).stream())
                .toList();
    }

    /** The connected fields whose settings pass a test. */
    List<CoupledField> fields(Predicate<CaseSettings.Field> test) {
        return connectors.stream()
                .filter(connector -> test.test(connector.settings()))
                .flatMap(connector -> connector.field().stream())
                .toList();
    }

    private Optional<ProbeRecorder> place(CaseSettings.Probe probe, CoupledField field, FieldView view) {
        return factory.attempt(
                probe.section(),
                () -> new ProbeRecorder(
                        probe.name(), field, view, mesh -> ProbePlacement.place(probe, mesh, services::warn)));
    }

    /** The iterated fields of which x holds every sample. */
    List<String> waveformFields() {
        return connectors.stream()
                .filter(connector -> settings.isIterated(connector.settings()))
                .filter(connector -> connector
                        .interpolator()
                        .filter(interpolator -> interpolator.call(Interpolator::keepsEverySample))
                        .isPresent())
                .map(connector -> connector.settings().name())
                .toList();
    }
}
