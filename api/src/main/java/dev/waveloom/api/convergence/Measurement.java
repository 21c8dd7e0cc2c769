package dev.waveloom.api.convergence;

/** What a criterion found of one field, for the result files and for the diagnosis of a failure. Immutable. */
public final class Measurement {
    private final String field;
    private final int sample;
    private final double limit;
    private final double error;
    private final double relativeError;

    private Measurement(String field, int sample, double limit, double error, double relativeError) {
        this.field = field;
        this.sample = sample;
        this.limit = limit;
        this.error = error;
        this.relativeError = relativeError;
    }

    /**
     * The measurement of a field.
     *
     * @param sample the sample that is furthest from passing
     * @param limit the largest {@link FieldIterate#changeNorm} of that sample that would pass; infinite if any would
     */
    public static Measurement of(FieldIterate field, int sample, double limit) {
        if (sample < 0 || sample >= field.count() || !(limit >= 0)) {
            throw new IllegalArgumentException("field '" + field.name() + "' has " + field.count()
                    + " samples and needs a limit of at least 0, but was given sample " + sample + " and " + limit);
        }
        return new Measurement(field.name(), sample, limit, Double.NaN, Double.NaN);
    }

    /**
     * This measurement with an estimate of the field's distance from the window's solution.
     *
     * @param absolute the 2-norm of that distance in the worst sample
     * @param relative that over how far the field moves in the window
     */
    public Measurement withError(double absolute, double relative) {
        return new Measurement(field, sample, limit, absolute, relative);
    }

    /** The field's name. */
    public String field() {
        return field;
    }

    /** The sample that is furthest from passing. */
    public int sample() {
        return sample;
    }

    /** The largest change of that sample that would pass. */
    public double limit() {
        return limit;
    }

    /** The 2-norm of the estimated error; NaN if there is no estimate. */
    public double absoluteError() {
        return error;
    }

    /** The estimated error over how far the field moves in the window; NaN if there is no estimate. */
    public double relativeError() {
        return relativeError;
    }
}
