package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import dev.waveloom.core.internal.assembly.mesh.MappingTrial.Peak;
import dev.waveloom.input.internal.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Judges a mapping at set-up: its figures for the results, and what the user should be warned of. */
public final class MappingCheck {
    /** Errors, as parts of the known fields' range, beyond what the meshes account for. */
    private static final double MAX_VALUE_ERROR = 0.1;

    /** Loads may err more, since spreading one over a coarse cell is right, and yet changes its work. */
    private static final double MAX_LOAD_ERROR = 0.25;

    private static final double MAX_CONSTANT_ERROR = 1e-4;
    private static final double MAX_AMPLIFICATION = 25;
    private static final double MAX_UNDERSHOOT = 2;

    /** So many of the vertices with the largest errors are compared with their distance. */
    private static final int SUSPECTS = 16;

    private static final int MAX_SAMPLES = 1000;
    private static final List<String> AXES = List.of("x", "y", "z");

    private final Map<String, Object> figures = new LinkedHashMap<>();
    private final MappingTrial trial;
    private final boolean consistent;
    private final Mesh source;
    private final Mesh target;
    private final String sourceName;
    private final String targetName;
    private final double[] errors;
    private final Optional<String> warning;

    MappingCheck(OperatorProbe probe, String sourceName, String targetName) {
        this.trial = new MappingTrial(probe);
        this.consistent = probe.consistent();
        this.source = probe.meshes().source().mesh();
        this.target = probe.meshes().target().mesh();
        this.sourceName = sourceName;
        this.targetName = targetName;
        errors = trial.errors().orElse(new double[0]);
        int suspect = errors.length == 0 ? 0 : Peak.of(errors).vertex();
        List<Optional<String>> faults =
                List.of(checkError(), checkConstant(), checkAmplification(suspect), checkUndershoot());
        // A gap comes alone, since it explains the rest.
        warning = new MeshOverlap(probe.meshes())
                .fault(sourceName, targetName, suspect)
                .map(gap -> gap + "; check their units and origins")
                .or(() -> faults.stream()
                        .flatMap(Optional::stream)
                        .reduce((first, second) -> first + ", and " + second)
                        .map(all -> "the mapping " + all
                                + "; use type = \"rbf\" with no option, or check the meshes there"));
        figures.put("check", warning.isPresent() ? "warned" : errors.length == 0 ? "incomplete" : "passed");
    }

    public Optional<String> warning() {
        return warning;
    }

    /** The entries for the summary. */
    public Map<String, Object> figures() {
        return figures;
    }

    /** The largest error; 0 if the mapping could not be tried. */
    public double error() {
        return Arrays.stream(errors).max().orElse(0);
    }

    /** A table of the errors. On a large mesh, each row is the worst of a run of vertices. */
    public Optional<String> errorTable() {
        if (errors.length == 0) {
            return Optional.empty();
        }
        StringBuilder table =
                new StringBuilder("vertex," + String.join(",", AXES.subList(0, target.dimensions())) + ",error\n");
        for (Peak peak : peaks()) {
            table.append(peak.vertex());
            Arrays.stream(target.position(peak.vertex()))
                    .forEach(x -> table.append(',').append(x));
            table.append(',').append(peak.value()).append('\n');
        }
        return Optional.of(table.toString());
    }

    private Optional<String> checkError() {
        if (errors.length == 0) {
            return Optional.empty();
        }
        report("error", Peak.of(errors), target);
        double limit = consistent ? MAX_VALUE_ERROR : MAX_LOAD_ERROR;
        return Arrays.stream(peaks())
                .filter(peak -> peak.value() > limit)
                .sorted((first, second) -> Double.compare(second.value(), first.value()))
                .limit(SUSPECTS)
                .filter(peak -> peak.value() > limit + trial.errorByMeshes(peak.vertex()))
                .findFirst()
                .map(peak -> "has an error of " + Words.brief(peak.value()) + " times the range of a smooth test field"
                        + onTarget(peak));
    }

    private Optional<String> checkConstant() {
        return trial.constantError()
                .filter(peak -> peak.value() > MAX_CONSTANT_ERROR)
                .map(peak -> "changes " + (consistent ? "a constant field" : "the sum of a load") + " by "
                        + Words.brief(100 * peak.value()) + "%" + onTarget(peak));
    }

    private Optional<String> checkAmplification(int suspect) {
        Optional<Peak> amplification = trial.amplification(suspect);
        amplification.ifPresent(peak -> report("amplification", peak, target));
        return amplification
                .filter(peak -> peak.value() > MAX_AMPLIFICATION)
                .map(peak -> "amplifies noise " + Words.brief(peak.value()) + " times" + onTarget(peak));
    }

    private Optional<String> checkUndershoot() {
        Optional<Peak> undershoot = consistent ? Optional.empty() : trial.undershoot();
        undershoot.ifPresent(peak -> report("undershoot", peak, source));
        return undershoot
                .filter(peak -> peak.value() > MAX_UNDERSHOOT)
                .map(peak -> "turns equal loads into one of the opposite sign and " + Words.brief(peak.value())
                        + " times their mean at " + MeshConnection.place(source, peak.vertex()) + " in " + sourceName);
    }

    private void report(String name, Peak peak, Mesh mesh) {
        figures.put(name, peak.value());
        figures.put(
                name + "-at",
                Arrays.stream(mesh.position(peak.vertex())).boxed().toList());
    }

    private String onTarget(Peak peak) {
        return " at " + MeshConnection.place(target, peak.vertex()) + " in " + targetName;
    }

    /** The largest error in each of a bounded number of runs of vertices. */
    private Peak[] peaks() {
        Peak[] peaks = new Peak[Math.min(MAX_SAMPLES, errors.length)];
        for (int k = 0; k < peaks.length; k++) {
            int from = (int) ((long) k * errors.length / peaks.length);
            Peak peak = Peak.of(Arrays.copyOfRange(errors, from, (int) ((k + 1L) * errors.length / peaks.length)));
            peaks[k] = new Peak(peak.value(), from + peak.vertex());
        }
        return peaks;
    }
}
