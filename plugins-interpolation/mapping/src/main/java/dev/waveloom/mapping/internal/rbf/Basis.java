package dev.waveloom.mapping.internal.rbf;

/** The radial functions that a case can name. */
enum Basis {
    AUTO,
    THIN_PLATE_SPLINE,
    WENDLAND_C0,
    WENDLAND_C2,
    WENDLAND_C4,
    WENDLAND_C6,
    WENDLAND_C8,
    COMPACT_THIN_PLATE_SPLINE,
    GAUSSIAN,
    MULTIQUADRIC,
    INVERSE_MULTIQUADRIC,
    VOLUME_SPLINE;

    /** Whether the classic RBF has it, which also works patch by patch. */
    boolean isClassic() {
        return compareTo(WENDLAND_C6) <= 0;
    }

    boolean hasShape() {
        return this == GAUSSIAN || this == MULTIQUADRIC || this == INVERSE_MULTIQUADRIC;
    }

    boolean hasSupport() {
        return compareTo(WENDLAND_C0) >= 0 && compareTo(GAUSSIAN) <= 0;
    }

    /**
     * The function itself.
     *
     * @param support where it falls to zero, if it does, in units of the sources' extent
     */
    Kernel kernel(double support) {
        return switch (this) {
            case AUTO, THIN_PLATE_SPLINE -> Kernel.THIN_PLATE_SPLINE;
            case WENDLAND_C0 -> Wendland.of(support, 2, 1);
            case WENDLAND_C2 -> Wendland.of(support, 4, 1, 4);
            case WENDLAND_C4 -> Wendland.of(support, 6, 3, 18, 35);
            case WENDLAND_C6 -> Wendland.of(support, 8, 1, 8, 25, 32);
            default -> throw new IllegalStateException("the classic RBF has no basis " + this);
        };
    }
}
