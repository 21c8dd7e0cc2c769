package org.example.curvature;

import dev.waveloom.api.Option;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.api.window.WindowControllerContext;
import dev.waveloom.api.window.WindowControllerProvider;
import java.util.List;

/** Offers {@link CurvatureController} to case files. Waveloom checks the options against these declarations. */
public final class CurvatureControllerProvider implements WindowControllerProvider {
    private static final Option<Double> TOLERANCE = Option.real(
                    "tolerance", "Error of linear interpolation across a window, relative to the field's peak")
            .greaterThan(0)
            .lessThan(1)
            .withDefault(1e-2);

    @Override
    public String name() {
        return "curvature";
    }

    @Override
    public String summary() {
        return "Sizes the windows by the fields' curvature in time, with a PI controller";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TOLERANCE);
    }

    @Override
    public WindowController create(WindowControllerContext context) {
        return new CurvatureController(context.options().get(TOLERANCE), context.targetIterations());
    }
}
