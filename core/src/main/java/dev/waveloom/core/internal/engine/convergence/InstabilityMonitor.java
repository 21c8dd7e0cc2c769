package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Warns where an explicit scheme looks unstable. Such a scheme tests nothing, so this is all that tells a run that
 * blows up from one that succeeds. One pass a window cannot prove the cause, since the physics may grow too.
 */
public final class InstabilityMonitor implements Listener, AlwaysRestartable {
    private static final String REMEDY = "; use an implicit coupling.scheme, since a smaller window does not cure"
            + " strong coupling such as added mass";

    private final List<CoupledField> fields;
    private final Consumer<String> warnings;
    private final Map<CoupledField, GrowthHistory> histories = new LinkedHashMap<>();
    private final Map<CoupledField, Mesh> meshes = new HashMap<>();
    private boolean warned;

    /** A monitor of the fields that feed back, which are none under an implicit scheme. */
    public InstabilityMonitor(List<CoupledField> fields, Consumer<String> warnings) {
        this.fields = fields;
        this.warnings = warnings;
    }

    /** Takes the fields' present values as their start, unless it has loaded a history. */
    public void begin() {
        fields.forEach(this::history);
    }

    @Override
    public void windowEnded(WindowReport window) {
        for (CoupledField field : window.accepted() ? fields : List.<CoupledField>of()) {
            if (meshes.getOrDefault(field, field.mesh()) != field.mesh()) {
                histories.remove(field);
            }
            history(field).add(field.startValue());
            if (history(field).alternatesAndGrows()) {
                warn("the explicit scheme is unstable: field '" + field.name() + "' swings from window to window, and"
                        + " has grown to a norm of "
                        + Words.brief(history(field).norm()) + " by t = " + Words.exact(window.end()));
            }
        }
    }

    /** Smooth growth is judged only when the run stops, since a front that arrives grows so too, for a while. */
    public void end() {
        histories.forEach((field, history) -> {
            if (history.growsExponentially()) {
                warn("the explicit scheme may be unstable: field '" + field.name() + "' grows exponentially, and has"
                        + " reached a norm of " + Words.brief(history.norm()));
            }
        });
    }

    @Override
    public void save(StateWriter state) {
        state.putLong("warned", warned ? 1 : 0);
        fields.forEach(field -> history(field).save(state.child(field.name())));
    }

    @Override
    public void load(StateReader state) {
        warned = state.has("warned") && state.getLong("warned") != 0;
        fields.stream()
                .filter(field -> state.child(field.name()).has("value"))
                .forEach(field -> history(field).load(state.child(field.name())));
    }

    private GrowthHistory history(CoupledField field) {
        meshes.put(field, field.mesh());
        return histories.computeIfAbsent(field, any -> new GrowthHistory(field.startValue()));
    }

    private void warn(String finding) {
        if (!warned) {
            warned = true;
            warnings.accept(finding + REMEDY);
        }
    }
}
