package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.parallel.internal.Segments;
import dev.waveloom.quasinewton.internal.TallMatrix;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;

/** Passes over the vectors of a layout, in strips that stay in the cache while several things are done to them. */
final class Strips {
    /** Work on the values from {@code from} to before {@code to}, which lie in one sample. */
    interface Body {
        /**
         * Does the work, and measures it.
         *
         * @param field the place of the sample's field in the layout
         * @param offset where the sample begins
         * @param norms takes the strip's part of each norm that the pass forms
         */
        void run(int field, int offset, int from, int to, double[] norms);
    }

    private Strips() {}

    /** Runs a pass, and returns so many norms. */
    static FieldNorms[] measure(Layout layout, int count, Body body) {
        double[][] norms = new double[count][layout.fields().size()];
        for (int f = 0; f < layout.fields().size(); f++) {
            double[][] parts = measure(f, layout.fields().get(f), count, body);
            for (int k = 0; k < count; k++) {
                norms[k][f] = Vectors.norm(parts[k]);
            }
        }
        FieldNorms[] result = new FieldNorms[count];
        for (int k = 0; k < count; k++) {
            result[k] = new FieldNorms(norms[k]);
        }
        return result;
    }

    /** ‖x − start‖ over a strip of the sample that begins at the offset. */
    static double distance(double[] x, int from, int to, double[] start, int offset) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i < to - 1; i += 2) {
            double first = x[i] - start[i - offset];
            double second = x[i + 1] - start[i + 1 - offset];
            even += first * first;
            odd += second * second;
        }
        double last = i < to ? x[i] - start[i - offset] : 0;
        double square = even + odd + last * last;
        if (square > 1e-280 && square < Double.POSITIVE_INFINITY) {
            return Math.sqrt(square);
        }
        if (Arrays.equals(x, from, to, start, from - offset, to - offset)) {
            return 0;
        }
        double[] difference = new double[to - from];
        Arrays.setAll(difference, k -> x[from + k] - start[from + k - offset]);
        return Vectors.norm(difference);
    }

    private static double[][] measure(int place, Layout.Field field, int count, Body body) {
        int values = field.startValue().length;
        int perSample = (values + TallMatrix.STRIP - 1) / TallMatrix.STRIP;
        int strips = perSample * field.blocks().size();
        double[][] parts = new double[count][strips];
        Segments.forEach(0, strips, Segments.LENGTH / Math.max(1, Math.min(values, TallMatrix.STRIP)), (first, end) -> {
            double[] norms = new double[count];
            for (int strip = first; strip < end; strip++) {
                int offset = field.offset() + strip / perSample * values;
                int from = offset + strip % perSample * TallMatrix.STRIP;
                body.run(place, offset, from, Math.min(from + TallMatrix.STRIP, offset + values), norms);
                for (int k = 0; k < count; k++) {
                    parts[k][strip] = norms[k];
                }
            }
        });
        return parts;
    }
}
