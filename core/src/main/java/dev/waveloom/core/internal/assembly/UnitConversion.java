package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.solver.Port;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.input.internal.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Converts a field between the units of its writer and a reader, unless the case gives a scale or an offset itself. */
record UnitConversion(CaseSettings.Field field, String reader, Consumer<String> warnings) {
    /**
     * What is done to each value for the reader, if anything.
     *
     * @throws InvalidInputException if the units do not fit
     */
    Optional<DoubleUnaryOperator> between(Port output, Port input) {
        Optional<DoubleUnaryOperator> given = Optional.<DoubleUnaryOperator>of(
                        value -> field.scale() * value + field.offset())
                .filter(any -> field.isRescaled());
        if (output.unit().isEmpty() || input.unit().isEmpty()) {
            return given;
        }
        String units = "solver '" + field.from().solver() + "' writes it in "
                + output.unit().get() + ", and solver '" + reader + "' reads it in "
                + input.unit().get();
        Optional<DoubleUnaryOperator> needed =
                output.unit().get().conversionTo(input.unit().get());
        if (needed.isEmpty() && given.isEmpty() && !field.section().has("scale")) {
            throw new InvalidInputException(List.of(field.section()
                    .problem(
                            "to",
                            units + ", which cannot be converted; if both ends are right, give the field a scale")));
        }
        needed = needed.filter(map -> map.applyAsDouble(0) != 0 || map.applyAsDouble(1) != 1);
        if (needed.isPresent() && given.isPresent() && !agree(needed.get(), given.get())) {
            warnings.accept("field '" + field.name() + "': " + units
                    + ", but its scale and offset stand in place of that conversion; include it in them");
        }
        return given.isPresent() ? given : needed;
    }

    /** Whether two affine maps are the same but for their sign. */
    private static boolean agree(DoubleUnaryOperator a, DoubleUnaryOperator b) {
        return DoubleStream.of(0, 1)
                .allMatch(value -> Math.abs(Math.abs(a.applyAsDouble(value)) - Math.abs(b.applyAsDouble(value)))
                        <= 1e-4 * Math.abs(a.applyAsDouble(value)));
    }
}
