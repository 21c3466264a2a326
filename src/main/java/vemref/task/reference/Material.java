package vemref.task.reference;

import java.util.List;
import java.util.stream.Stream;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.problem.equation.Equation;

/** The coefficients at one point, in double: the entries of K, the potential and the density. */
record Material(double kxx, double kxy, double kyy, double potential, double density) {
    static Material of(Equation equation, int cell, Vector3 point) {
        Matrix<Double> x = Arithmetics.doubles().matrix(1, 2, (i, axis) -> point.get(axis));
        var K = equation.diffusion().in(cell).definiteAt(x);
        double V = equation.potential().in(cell).formula().at(x).get(0, 0);
        double rho = equation.density().in(cell).formula().at(x).get(0, 0);
        return new Material(
                K.apply(0, 0).sum(), K.apply(0, 1).sum(), K.apply(1, 1).sum(), V, rho);
    }

    /** √det K, which is what K becomes in the coordinates that make it isotropic and keep areas. */
    double conductivity() {
        return kxx * Math.sqrt(kyy / kxx - (kxy / kxx) * (kxy / kxx));
    }

    /** How fast a mode with this eigenvalue oscillates, or 0 where it decays. */
    double waveNumber(double eigenvalue) {
        return Math.sqrt(Math.max(0, eigenvalue * density - potential) / conductivity());
    }

    /** Points relative to an origin, in the isotropic coordinates. */
    List<Vector3> isotropic(ExactVector origin, List<ExactVector> points) {
        double stretch = Math.sqrt(conductivity() / kxx);
        Stream<Vector3> offsets =
                points.stream().map(point -> point.minus(origin).rounded());
        return offsets.map(v -> new Vector3(stretch * v.x(), (v.y() - kxy / kxx * v.x()) / stretch))
                .toList();
    }
}
