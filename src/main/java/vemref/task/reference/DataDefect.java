package vemref.task.reference;

import java.util.Locale;
import java.util.stream.DoubleStream;
import vemref.formula.Formula;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.refine.graded.Triangle;

/**
 * What the quadrature may miss of one coefficient on a triangle where it is not analytic. The forms are monotone in each
 * coefficient, so to first order an eigenvalue is off by at most the coefficient's oscillation times what the mode has there.
 *
 * @param kind the term of the forms that the coefficient is in
 * @param error bounds the error of that term for a function u of size 1, or for K of oscillation 1
 * @param softness bounds u² on the triangle for any function of energy 1, up to a logarithm
 */
record DataDefect(Triangle triangle, Vector3 place, Formula formula, Kind kind, double error, double softness) {
    enum Kind {
        DIFFUSION,
        POTENTIAL,
        DENSITY,
        ROBIN
    }

    /** The error as a share of the energy of any mode whose eigenvalue is at most of the given size. */
    double share(double eigenvalue) {
        return Double.isFinite(error) ? error * softness * (kind == Kind.DENSITY ? eigenvalue : 1) : error;
    }

    /** A bound on the error of an eigenvalue, from the values of its normalized mode at the vertices. */
    double error(double eigenvalue, double[] mode) {
        var u = DoubleStream.of(mode[triangle.a()], mode[triangle.b()], mode[triangle.c()])
                .summaryStatistics();
        double size = kind == Kind.DIFFUSION ? u.getMax() - u.getMin() : Math.max(u.getMax(), -u.getMin());
        return Double.isFinite(error) ? error * size * size * (kind == Kind.DENSITY ? Math.abs(eigenvalue) : 1) : error;
    }

    /** The reason for missing digits, if this is the greatest defect. */
    String reason() {
        String fault = Double.isFinite(error)
                ? "'%s' jumps, kinks or is not smooth along a curve near (%.4g, %.4g). Only jumps and kinks along straight lines can be resolved."
                : kind == Kind.DIFFUSION
                        ? "'%s' vanishes, nearly vanishes or is unbounded near (%.4g, %.4g). A diffusion may vanish only along a straight side without a Dirichlet"
                                + " condition or with a potential of K/d^2, and its quotient by the density no faster than the distance d from that side."
                        : "'%s' is unbounded near (%.4g, %.4g), in a way that cannot be resolved. At a point, a potential may grow like r^-1.8, or like"
                                + " c/r^2 with c/K above 0.1; a point on a curved side must be typed as a corner. Along a straight side it may grow like"
                                + " log d, or like 1/d under a Dirichlet condition.";
        return String.format(Locale.ROOT, fault, formula, place.x(), place.y());
    }
}
