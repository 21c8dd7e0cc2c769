package dev.waveloom.openfoam.internal.setup;

import static dev.waveloom.openfoam.internal.setup.OpenfoamOptions.CASE;
import static dev.waveloom.openfoam.internal.setup.OpenfoamOptions.CONDUCTIVITY;
import static dev.waveloom.openfoam.internal.setup.OpenfoamOptions.DENSITY;
import static dev.waveloom.openfoam.internal.setup.OpenfoamOptions.DIMENSIONS;
import static dev.waveloom.openfoam.internal.setup.OpenfoamOptions.PATCHES;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a case that does not fit its coupling. It judges facts, by the keys that the function object reports: first
 * those that the files state literally, and then all, as the started solver has understood them.
 */
public final class CaseCheck {
    /** Subclasses do not fit, since they would compute their own values. */
    private record Condition(Quantity input, String field, String type, String rest) {}

    private static final List<Condition> CONDITIONS = List.of(
            new Condition(Quantity.DISPLACEMENT, "pointDisplacement", "fixedValue", "value uniform (0 0 0);"),
            new Condition(Quantity.DISPLACEMENT, "U", "movingWallVelocity", "value uniform (0 0 0);"),
            new Condition(Quantity.TEMPERATURE, "T", "fixedValue", "value $internalField;"),
            new Condition(Quantity.HEAT_FLUX, "T", "fixedGradient", "gradient uniform 0;"));

    private final Options options;
    private final UserCase source;
    private final CoupledFields fields;

    public CaseCheck(Options options, UserCase source, CoupledFields fields) {
        this.options = options;
        this.source = source;
        this.fields = fields;
    }

    public void checkFiles() throws IOException {
        List<String> patches = options.get(PATCHES);
        if (patches.isEmpty()
                || Set.copyOf(patches).size() < patches.size()
                || !patches.stream().allMatch(name -> name.matches("[^\\s\"'/;{}$#]+"))) {
            throw new SetupException(PATCHES, "list the name of each coupled patch once, as in [\"wall\"]");
        }
        Map<String, String> facts = new HashMap<>();
        // Beside p_rgh, a file p may be one that the solver never reads.
        source.dictionary(source.fieldFile(UserCase.exists(source.fieldFile("p_rgh")) ? "p_rgh" : "p"))
                .value("dimensions")
                .filter(powers -> powers.matches("\\[[-\\d ]+]"))
                .ifPresent(powers -> facts.put("kinematic", String.valueOf(powers.matches("\\[ ?0 .*"))));
        for (Condition condition : conditions()) {
            Path file = source.fieldFile(condition.field);
            FoamDictionary boundary = source.dictionary(file).child("boundaryField");
            for (String patch : patches) {
                (UserCase.exists(file) ? boundary.child(patch).finalValue("type") : Optional.of(""))
                        .ifPresent(type -> facts.put(condition.field + "/" + patch, type));
            }
        }
        check(facts);
    }

    public void check(Map<String, String> facts) {
        for (String patch : options.get(PATCHES)) {
            String known = facts.getOrDefault("patches", patch).strip();
            if (!List.of(known.split(" ", -1)).contains(patch)) {
                throw new SetupException(
                        PATCHES,
                        "the mesh has no patch '" + patch + "'; in patches, choose from " + known.replace(" ", ", "));
            }
            conditions()
                    .forEach(condition -> checkCondition(
                            condition, patch, facts.getOrDefault(condition.field + "/" + patch, condition.type)));
            if ((fields.has(Quantity.TEMPERATURE) || fields.has(Quantity.HEAT_FLUX))
                    && "".equals(facts.get("T/" + patch))) {
                throw new SetupException(
                        CASE,
                        source.application() + " has no field T, so it cannot exchange heat; choose a solver that has");
            }
        }
        if (fields.has(Quantity.FORCE)) {
            if ("false".equals(facts.get("stress"))) {
                throw new SetupException(
                        CASE,
                        source.application()
                                + " has no p, U and viscosity to compute a force from; choose a flow solver");
            }
            checkGiven(
                    DENSITY,
                    facts.get("kinematic"),
                    "true",
                    "the case's p is a pressure over the density, so the force needs density, in kg/m³",
                    "the case's p is in Pa, so its density is the solver's own; remove density");
        }
        if (fields.has(Quantity.HEAT_FLUX)) {
            checkGiven(
                    CONDUCTIVITY,
                    facts.get("conductivity"),
                    "false",
                    source.application() + " knows only a diffusivity, so the heat flux needs conductivity, in W/(m K)",
                    "the case's thermophysicalProperties give its conductivity; remove conductivity");
        }
        String emptyAxes = facts.get("empty-axes");
        if (options.get(DIMENSIONS) == 2 && emptyAxes != null && emptyAxes.isBlank()) {
            throw new SetupException(
                    DIMENSIONS, "dimensions = 2 needs a mesh with empty patches, and this one has none; remove it");
        }
    }

    private List<Condition> conditions() {
        return CONDITIONS.stream()
                .filter(condition -> fields.reads().contains(condition.input))
                .toList();
    }

    /** An empty type stands for a field that the solver lacks. */
    private void checkCondition(Condition condition, String patch, String type) {
        if (type.equals(condition.type)) {
            return;
        }
        Path file = source.fieldFile(condition.field);
        String problem = type.isEmpty()
                ? source.application() + " has no field " + file
                : "in " + file + " the patch '" + patch + "' has the type " + type;
        String motion = type.isEmpty() && condition.field.equals("pointDisplacement")
                ? "use a solver for moving meshes, choose one such as displacementLaplacian in constant/dynamicMeshDict, and "
                : "";
        throw new SetupException(
                PATCHES,
                problem + "; for it to read the " + condition.input.port() + ", " + motion
                        + "write in that file's boundaryField: " + patch + " { type " + condition.type + "; "
                        + condition.rest + " }");
    }

    /** An option that would change nothing is refused too, since a study over it would repeat one run. */
    private void checkGiven(
            Option<Double> option, @Nullable String fact, String needsIt, String missing, String needless) {
        boolean given = options.find(option).isPresent();
        if (fact != null && fact.equals(needsIt) != given) {
            throw new SetupException(option, given ? needless : missing);
        }
    }
}
