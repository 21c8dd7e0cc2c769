package dev.waveloom.mapping.internal.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Sums the second moments Σ w v vᵀ of some vectors, and finds the axes of that tensor. */
public final class PrincipalAxes {
    /** A direction, and the moment Σ w (v · direction)² along it. */
    public record Axis(Vector direction, double moment) {}

    public static final List<Vector> CARTESIAN = List.of(new Vector(1, 0, 0), new Vector(0, 1, 0), new Vector(0, 0, 1));

    private double xx;
    private double xy;
    private double xz;
    private double yy;
    private double yz;
    private double zz;

    public void add(Vector v, double weight) {
        xx += weight * v.x() * v.x();
        xy += weight * v.x() * v.y();
        xz += weight * v.x() * v.z();
        yy += weight * v.y() * v.y();
        yz += weight * v.y() * v.z();
        zz += weight * v.z() * v.z();
    }

    /** Three unit axes, by falling moment. */
    public List<Axis> axes() {
        return axesWithin(CARTESIAN);
    }

    /** The axes in the span of a basis, by falling moment. They are orthonormal in whatever metric the basis is. */
    public List<Axis> axesWithin(List<Vector> basis) {
        int n = basis.size();
        DMatrixRMaj tensor = new DMatrixRMaj(n, n);
        double trace = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                tensor.set(i, j, times(basis.get(i)).dot(basis.get(j)));
                tensor.set(j, i, tensor.get(i, j));
            }
            trace += tensor.get(i, i);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (n == 1 || !(trace > 0) || !eigen.decompose(tensor)) {
            return basis.stream().map(v -> new Axis(v, Math.max(0, times(v).dot(v)))).toList();
        }
        List<Axis> axes = new ArrayList<>(n);
        for (int k = 0; k < n; k++) {
            DMatrixRMaj components = eigen.getEigenVector(k);
            Vector direction = Vector.ZERO;
            for (int i = 0; i < n; i++) {
                direction = direction.plus(basis.get(i).times(components.get(i)));
            }
            axes.add(new Axis(direction, Math.max(0, eigen.getEigenvalue(k).real)));
        }
        axes.sort(Comparator.comparingDouble(axis -> -axis.moment));
        return axes;
    }

    private Vector times(Vector v) {
        return new Vector(
                xx * v.x() + xy * v.y() + xz * v.z(),
                xy * v.x() + yy * v.y() + yz * v.z(),
                xz * v.x() + yz * v.y() + zz * v.z());
    }
}
