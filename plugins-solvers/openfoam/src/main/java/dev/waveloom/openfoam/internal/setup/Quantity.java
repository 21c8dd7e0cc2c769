package dev.waveloom.openfoam.internal.setup;

/** What can be exchanged on a patch. */
public enum Quantity {
    FORCE("force"),
    DISPLACEMENT("displacement"),
    TEMPERATURE("temperature"),
    HEAT_FLUX("heat-flux");

    private final String port;

    Quantity(String port) {
        this.port = port;
    }

    public String port() {
        return port;
    }

    /** Whether it is a vector at the patches' points. If not, it is a scalar at the centres of their faces. */
    public boolean isVector() {
        return this == FORCE || this == DISPLACEMENT;
    }
}
