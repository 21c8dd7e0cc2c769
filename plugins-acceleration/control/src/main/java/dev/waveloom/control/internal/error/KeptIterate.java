package dev.waveloom.control.internal.error;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Iterate;
import java.util.List;

/** An iteration with a copy of its whole x, from which a probe can be made. */
record KeptIterate(Layout layout, double[] x, List<Observation> fields) {
    static KeptIterate of(Iterate iterate, List<Observation> fields) {
        double[] x = new double[iterate.layout().size()];
        List<FieldIterate> iterated =
                iterate.fields().stream().filter(FieldIterate::isIterated).toList();
        for (int f = 0; f < iterated.size(); f++) {
            List<Layout.Block> blocks = iterate.layout().fields().get(f).blocks();
            for (int k = 0; k < blocks.size(); k++) {
                iterated.get(f)
                        .guess(k)
                        .get(0, x, blocks.get(k).offset(), blocks.get(k).size());
            }
        }
        return new KeptIterate(iterate.layout(), x, fields);
    }
}
