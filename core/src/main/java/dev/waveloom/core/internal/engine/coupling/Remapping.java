package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.MeshChange;
import dev.waveloom.core.internal.engine.data.MeshTransfer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Carries vectors from the fields' old meshes to their new ones, sample by sample, with one transfer for each field. */
record Remapping(Layout from, Layout to, List<MeshTransfer> transfers) implements Regrid {
    static Optional<Regrid> of(Layout from, Layout to, List<CoupledField> fields, List<MeshChange> changes) {
        List<MeshTransfer> transfers = new ArrayList<>();
        for (CoupledField field : fields) {
            changes.stream()
                    .filter(change -> change.field() == field)
                    .findAny()
                    .map(change -> change.mapping().get())
                    .orElse(Optional.of(MeshTransfer.COPY))
                    .ifPresent(transfers::add);
        }
        return transfers.size() == fields.size() ? Optional.of(new Remapping(from, to, transfers)) : Optional.empty();
    }

    @Override
    public void values(double[] old, double[] resampled) {
        for (int f = 0; f < transfers.size(); f++) {
            List<Layout.Block> sources = from.fields().get(f).blocks();
            for (int k = 0; k < sources.size(); k++) {
                Layout.Block source = sources.get(k);
                Layout.Block target = to.fields().get(f).blocks().get(k);
                double[] mapped = new double[target.size()];
                transfers
                        .get(f)
                        .apply(Arrays.copyOfRange(old, source.offset(), source.offset() + source.size()), mapped);
                System.arraycopy(mapped, 0, resampled, target.offset(), mapped.length);
            }
        }
    }

    @Override
    public void difference(double[] old, double[] resampled) {
        values(old, resampled);
    }
}
