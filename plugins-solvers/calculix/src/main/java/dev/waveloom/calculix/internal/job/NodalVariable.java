package dev.waveloom.calculix.internal.job;

/** A result at the nodes, under CalculiX's key for it. */
public enum NodalVariable {
    U("displacements", 1),
    NT("temperatures", 0),
    /** The heat that enters at a node. */
    RFL("heat generation", -1);

    private final String title;
    private final int firstDegree;

    NodalVariable(String title, int firstDegree) {
        this.title = title;
        this.firstDegree = firstDegree;
    }

    /** How its blocks in the {@code .dat} file begin. */
    String title() {
        return title;
    }

    /** Its place among a node's unknowns in the restart file; negative if it is not there. */
    int firstDegree() {
        return firstDegree;
    }

    /** Its number of components in a mesh of some dimensions. */
    public int components(int dimensions) {
        return this == U ? dimensions : 1;
    }
}
