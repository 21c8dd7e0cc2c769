package dev.waveloom.calculix.internal.job;

/** A way to impose values at the nodes. */
public enum NodalLoad {
    FORCE("*CLOAD"),
    HEAT("*CFLUX"),
    /** In a step that solves for heat. */
    FIXED_TEMPERATURE("*BOUNDARY"),
    /** In a step that does not, where it makes the material expand. */
    GIVEN_TEMPERATURE("*TEMPERATURE");

    private final String keyword;

    NodalLoad(String keyword) {
        this.keyword = keyword;
    }

    /** Appends the card that imposes a nodal array. */
    void writeTo(StringBuilder deck, int[] nodes, double[] values) {
        int components = values.length / nodes.length;
        deck.append(keyword).append('\n');
        for (int i = 0; i < values.length; i++) {
            String degrees = switch (this) {
                case FORCE -> "," + (i % components + 1) + ",";
                case HEAT -> ",11,";
                case FIXED_TEMPERATURE -> ",11,11,";
                case GIVEN_TEMPERATURE -> ",";
            };
            deck.append(nodes[i / components])
                    .append(degrees)
                    .append(Numbers.format(values[i]))
                    .append('\n');
        }
    }
}
