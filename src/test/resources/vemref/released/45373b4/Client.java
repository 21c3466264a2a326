import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import vemref.*;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.*;

/**
 * A user's program. Client.bytecode is its class file, compiled against commit 45373b4 with {@code javac --release 17}.
 * It must never be compiled again. The expected values are those of the unit square, whose lowest eigenvalue is 2 pi^2.
 */
public final class Client implements Runnable, Stabilization {
    private static final double LOWEST = 2 * Math.PI * Math.PI;

    @Override
    public <T> Matrix<T> on(LocalSpace<T> space, Matrix<T> consistency) {
        Arithmetic<T> ar = space.arithmetic();
        return space.boundaryMass().scale(ar.divide(ar.of(space.degree()), space.h()));
    }

    @Override
    public void run() {
        var steps = new AtomicInteger();
        Vem vem = Vem.on("square:quad:3")
                .degree(3)
                .option(Option.BOUNDARY, BoundaryKind.DIRICHLET)
                .option(Option.PRESET, Preset.DEFAULT)
                .progress((step, done, total) -> steps.incrementAndGet());
        Results.Eigen eigen = Tasks.eigen(vem, 1);
        near("eigen", eigen.eigenvalues().get(0), LOWEST, 0.02);
        near("at", eigen.modes().at(0.5, 0.5).get(0).abs(), 2, 0.1);
        near("progress", Integer.signum(steps.get()), 1, 0);
        near("untyped", vem.option("sigma", "2").digits(20).eigen(1).eigenvalues().get(0), LOWEST, 0.02);
        near("parameter", vem.option(Option.SIGMA, Parameter.of("3/2")).eigen(1).numbers("eigenvalues").get(0), LOWEST, 0.02);
        near("near", Tasks.eigenNear(vem, new BigDecimal(20), 1).eigenvalues().get(0), LOWEST, 0.02);
        near("stabilization", Tasks.eigen(vem.stabilization(this), 1).eigenvalues().get(0), LOWEST, 0.05);
        near("estimate", eigen.result().withEstimate().number("estimate").signum(), 1, 0);
        near("solve", Tasks.solve(vem, "-2", "x^2").errorL2().orElseThrow(), 0, 1e-12);
        near("mesh", Tasks.mesh(vem).measure(), 1, 0);
        near("pencil", Tasks.pencil(vem).stiffness().toSparseEjml().numRows, eigen.unknowns(), 0);
        near("reference", Tasks.reference(Vem.onDomain("square").digits(4), 1).eigenvalues().get(0), LOWEST, 0.01);
        near("adapt", Tasks.adapt(vem, 1, 10).steps().get(0).eigenvalues().get(0), LOWEST, 0.02);
        Results.Study study = Tasks.study(Studies.create(), "square:quad", List.of(4, 8), List.of(1), 1);
        near("study", study.series().get(0).order().orElseThrow(), 2, 0.2);
        near("sweep", Tasks.sweep(vem, Option.SIGMA, 1, 2, 2, 1).critical().isEmpty() ? 1 : 0, 1, 0);

        // On a triangle with k = 1 the method is that of linear finite elements.
        Vem triangle = Vem.onCell("0,0 1,0 0,1").degree(1);
        double[][] stiffness = Tasks.element(triangle, 0).stiffness().toArray();
        near("element", stiffness[0][0], 1, 1e-14);
        Results.Check check = Tasks.check(new double[][] {{0, 0}, {1, 0}, {0, 1}}, 1, stiffness, null);
        near("check", check.verdict() == Results.Verdict.MATCHES ? 1 : 0, 1, 0);
        near("conditioning", Tasks.conditioning(triangle, List.of(1)).rows().get(0).k(), 1, 0);
        near("formula", area(Scalars.apfloat(40), triangle), 0.5, 1e-15);
        try {
            Vem.on("square:quad:0");
            throw new AssertionError("A mesh without cells was accepted.");
        } catch (InputException expected) {
            near("refusal", expected.getMessage().isEmpty() ? 0 : 1, 1, 0);
        }
    }

    private static <T> double area(Arithmetic<T> ar, Vem cell) {
        Matrix<T> one = ar.matrix(3, 1, (i, j) -> ar.of(Rational.parse("1")));
        return ar.toDouble(one.transposeTimes(LocalElement.of(ar, cell, 0).mass().times(one)).trace());
    }

    private static void near(String what, Number found, double expected, double tolerance) {
        if (!(Math.abs(found.doubleValue() - expected) <= tolerance)) {
            throw new AssertionError(what + " gives " + found + " in place of " + expected);
        }
    }
}
