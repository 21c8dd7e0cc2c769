package dev.waveloom.fmu.internal.description;

import dev.waveloom.api.solver.Unit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The units that a description defines, and those of its declared types. */
final class UnitTable {
    private static final List<String> BASE = List.of("kg", "m", "s", "A", "K", "mol", "cd", "rad");

    /** The zeros of the scales of temperature, in kelvins. OpenModelica leaves them out, and so makes 20 °C 20 K. */
    private static final Map<String, Double> ZEROS =
            Map.of("degC", 273.15, "°C", 273.15, "degF", 459.67 / 1.8, "°F", 459.67 / 1.8);

    private record Definition(Map<String, Integer> exponents, double factor, double offset) {}

    private final Map<String, Definition> definitions = new HashMap<>();
    private final Map<String, String> typeUnits = new HashMap<>();
    private final Set<String> relativeTypes = new HashSet<>();

    /** Takes a unit's {@code BaseUnit}. */
    void define(String unit, Map<String, String> base) {
        Map<String, Integer> exponents = new HashMap<>();
        BASE.forEach(name -> exponents.put(name, Integer.parseInt(base.getOrDefault(name, "0"))));
        double offset = Double.parseDouble(base.getOrDefault("offset", "0"));
        definitions.put(
                unit,
                new Definition(
                        exponents,
                        unit.matches("(deg|°)F") ? 1 / 1.8 : Double.parseDouble(base.getOrDefault("factor", "1")),
                        offset == 0 ? ZEROS.getOrDefault(unit, 0.0) : offset));
    }

    void declareType(String type, Map<String, String> attributes) {
        typeUnits.put(type, attributes.getOrDefault("unit", ""));
        if (DescriptionReader.isTrue(attributes.get("relativeQuantity"))) {
            relativeTypes.add(type);
        }
    }

    /** A variable's unit. A relative quantity, such as a difference of temperatures, has no offset. */
    Optional<Unit> of(Map<String, String> variable) {
        String type = variable.getOrDefault("declaredType", "");
        String name = variable.getOrDefault("unit", typeUnits.getOrDefault(type, ""));
        Definition known = definitions.get(name);
        if (known == null) {
            return Optional.of(Unit.named(name)).filter(any -> !name.isEmpty());
        }
        boolean relative = DescriptionReader.isTrue(variable.get("relativeQuantity")) || relativeTypes.contains(type);
        return Optional.of(Unit.of(name, known.exponents, known.factor, relative ? 0 : known.offset));
    }
}
