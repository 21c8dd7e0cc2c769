package dev.waveloom.acceptance.methods;

import dev.waveloom.acceptance.Pages;
import java.util.regex.Pattern;

/** What docs/methods.md and its neighbours say. */
final class MethodsPage {
    private MethodsPage() {}

    /** The figure of {@code auto} under a criterion, from the last two columns of the table of iterations. */
    static double iterationsOfAuto(String problem, String criterion) {
        String cells = criterion.equals("residual") ? " (\\S+) \\| \\S+ \\|$" : " (\\S+) \\|$";
        String row = "(?m)^\\| " + Pattern.quote(problem) + " \\|.*" + cells;
        return Double.parseDouble(Pages.find(Pages.of("methods.md"), row).get(0));
    }
}
