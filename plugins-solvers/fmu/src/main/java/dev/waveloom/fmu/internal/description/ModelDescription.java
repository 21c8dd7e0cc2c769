package dev.waveloom.fmu.internal.description;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Unit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What {@code modelDescription.xml} says.
 *
 * @param version 2 or 3
 * @param token what the library checks its description by
 * @param states the number of continuous states under FMI 2.0; under 3.0 the library is asked
 * @param indicators likewise for the event indicators
 * @param dimensions for each array, its lengths: numbers, or the names of the variables that hold them
 * @param starts the start values of the variables that can be such a length
 * @param hasFeedThrough whether an output may depend on an input at the same instant
 */
public record ModelDescription(
        int version,
        String token,
        List<Capabilities> interfaces,
        Map<String, Variable> variables,
        Map<String, Unit> units,
        Map<String, List<String>> dimensions,
        Map<String, String> starts,
        int states,
        int indicators,
        boolean hasFeedThrough) {
    private static final int MAX_ARRAY = 10_000_000;

    /**
     * The variable of a name; or else the elements NAME[1], NAME[2], … as which FMI 2.0 lists an array; or none.
     *
     * @param parameters those of the case, on which an array's size may depend
     */
    public List<Variable> find(String name, Map<String, Object> parameters) {
        Variable whole = variables.get(name);
        if (whole != null) {
            return List.of(whole.withSize(size(name, parameters)));
        }
        Pattern element = Pattern.compile(Pattern.quote(name) + "\\[[\\d, ]+\\]");
        return variables.values().stream()
                .filter(variable -> element.matcher(variable.name()).matches())
                .sorted(Comparator.comparing(
                        variable -> indices(variable.name().substring(name.length())), Arrays::compare))
                .toList();
    }

    private static double[] indices(String brackets) {
        return Pattern.compile("\\d+")
                .matcher(brackets)
                .results()
                .mapToDouble(index -> Double.parseDouble(index.group()))
                .toArray();
    }

    private int size(String name, Map<String, Object> parameters) {
        double size = 1;
        for (String length : dimensions.getOrDefault(name, List.of())) {
            String given = String.valueOf(parameters.getOrDefault(length, starts.getOrDefault(length, length)));
            size *= given.matches("\\d+(\\.0)?") ? Double.parseDouble(given) : Double.NaN;
        }
        if (!(size <= MAX_ARRAY)) {
            throw new SetupException("the lengths " + dimensions.get(name) + " of the array '" + name
                    + "' must be whole numbers, for up to " + MAX_ARRAY + " values");
        }
        return (int) size;
    }
}
