package vemref.task.check.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.MatrixKind;
import vemref.task.oracle.LocalMatrix;

/**
 * What the matrices of a right code satisfy whatever its degrees of freedom are, given its D. With G̃ and H the exact
 * energies and masses of the polynomials, B D = G̃ below the first row, C D = H, Π D = I, and so on.
 */
public final class Identities {
    /**
     * One identity, tested.
     *
     * @param stage the last matrix in it
     * @param vouches whether it ties the rows of D that are not ours to an exact integral, and so shows that they belong to
     *     the other matrices
     * @param failure its worst entry, if it fails
     */
    public record Identity(LocalMatrix stage, String formula, boolean vouches, Optional<Failure> failure) {}

    /** An entry in which two sides differ. The size is relative to the largest entry of the right side. */
    public record Failure(int row, int column, boolean dofColumn, double size) {}

    /** A matrix with a bound on the error of each entry. */
    private record Bounded(double[][] value, double[][] error) {
        Bounded times(Bounded other) {
            double[][] first = DoubleArrays.times(error, DoubleArrays.abs(other.value));
            double[][] second = DoubleArrays.times(DoubleArrays.abs(value), other.error);
            return new Bounded(
                    DoubleArrays.times(value, other.value),
                    DoubleArrays.of(first.length, first[0].length, (i, j) -> first[i][j] + second[i][j]));
        }

        Bounded transpose() {
            return new Bounded(DoubleArrays.transpose(value), DoubleArrays.transpose(error));
        }

        /** With zeros in the first row, where B and G have the mean. */
        Bounded tilde() {
            return new Bounded(
                    DoubleArrays.of(value.length, value[0].length, (i, j) -> i == 0 ? 0 : value[i][j]), error);
        }
    }

    private final StageComparison comparison;
    private final CellSubmission submission;
    private final List<Identity> all = new ArrayList<>();

    /** Tests the identities for which the submission has the matrices, in the comparison's polynomial basis. */
    public Identities(StageComparison comparison) {
        this.comparison = comparison;
        this.submission = comparison.submission();
        Bounded D = given(LocalMatrix.D).orElseThrow();
        Bounded G = exact(comparison.reference().get(LocalMatrix.G)).tilde();
        Bounded H = exact(comparison.reference().get(LocalMatrix.H));
        Bounded I = exact(DoubleArrays.identity(H.value.length));
        Optional<Bounded> B = given(LocalMatrix.B);
        Optional<Bounded> C = given(LocalMatrix.C);
        Optional<Bounded> piNabla = given(LocalMatrix.PI_NABLA);
        Optional<Bounded> piZero = given(LocalMatrix.PI_ZERO);
        // The enhancement builds C from Π∇, so on the boundary any D satisfies the identities of C and of the mass.
        boolean momentsAlone = comparison
                .wrongEntries(submission.stage(LocalMatrix.D).orElseThrow())
                .stream()
                .allMatch(entry -> entry.row() >= comparison.reference().model().onBoundary());
        B.ifPresent(X -> test(
                LocalMatrix.B,
                "B D = (grad m_a, grad m_b) below the first row",
                true,
                X.times(D).tilde(),
                G));
        given(LocalMatrix.G)
                .ifPresent(X -> B.ifPresentOrElse(
                        Y -> test(LocalMatrix.G, "G = B D", false, X, Y.times(D)),
                        () -> test(
                                LocalMatrix.G, "G = (grad m_a, grad m_b) below the first row", false, X.tilde(), G)));
        given(LocalMatrix.H).ifPresent(X -> test(LocalMatrix.H, "H = (m_a, m_b)", false, X, H));
        C.ifPresent(X -> test(LocalMatrix.C, "C D = (m_a, m_b)", momentsAlone, X.times(D), H));
        piNabla.ifPresent(X -> {
            test(LocalMatrix.PI_NABLA, "piNabla D = I", false, X.times(D), I);
            B.ifPresent(Y -> test(
                    LocalMatrix.PI_NABLA, "G piNabla = B", false, Y.times(D).times(X), Y));
        });
        piZero.ifPresent(X -> {
            test(LocalMatrix.PI_ZERO, "piZero D = I", false, X.times(D), I);
            C.ifPresent(Y -> test(LocalMatrix.PI_ZERO, "H piZero = C", false, H.times(X), Y));
        });
        given(LocalMatrix.STIFFNESS).ifPresent(A -> {
            Bounded image = D.transpose().times(A);
            test(
                    LocalMatrix.STIFFNESS,
                    "D' A D = (grad m_a, grad m_b)",
                    true,
                    image.times(D),
                    exact(comparison.reference().onPolynomials(MatrixKind.STIFFNESS)));
            B.map(Bounded::tilde)
                    .or(() -> piNabla.map(G::times))
                    .filter(X -> !submission.hasCoefficients())
                    .ifPresent(X -> test(LocalMatrix.STIFFNESS, "D' A = (grad m_a, grad phi_i)", false, image, X));
        });
        given(LocalMatrix.MASS).ifPresent(M -> {
            Bounded image = D.transpose().times(M);
            test(
                    LocalMatrix.MASS,
                    "D' M D = (m_a, m_b)",
                    momentsAlone,
                    image.times(D),
                    exact(comparison.reference().onPolynomials(MatrixKind.MASS)));
            C.or(() -> piZero.map(H::times))
                    .filter(X -> !submission.hasCoefficients())
                    .ifPresent(X -> test(LocalMatrix.MASS, "D' M = (m_a, phi_i)", false, image, X));
        });
    }

    /** The identities in the order of the stages. */
    public List<Identity> all() {
        return all;
    }

    /** Whether the first identity that ties D to an exact integral holds. */
    public boolean vouchForD() {
        return all.stream().filter(Identity::vouches).limit(1).anyMatch(identity -> identity.failure.isEmpty());
    }

    private void test(LocalMatrix stage, String formula, boolean vouches, Bounded left, Bounded right) {
        double largest = DoubleArrays.maxAbs(right.value);
        int polynomials = comparison.reference().get(LocalMatrix.H).length;
        Optional<Failure> worst = Optional.empty();
        for (int i = 0; i < left.value.length; i++) {
            for (int j = 0; j < left.value[i].length; j++) {
                double size = Math.abs(left.value[i][j] - right.value[i][j]) / largest;
                boolean fails = !(size <= (left.error[i][j] + right.error[i][j]) / largest + roundOff(stage));
                if (fails && size >= worst.map(Failure::size).orElse(0.0)) {
                    worst = Optional.of(new Failure(i, j, left.value[i].length != polynomials, size));
                }
            }
        }
        all.add(new Identity(stage, formula, vouches, worst));
    }

    /** The final matrices have the round-off of their projectors. */
    private double roundOff(LocalMatrix name) {
        return comparison.roundOff(
                name == LocalMatrix.STIFFNESS
                        ? LocalMatrix.PI_NABLA
                        : name == LocalMatrix.MASS ? LocalMatrix.PI_ZERO : name);
    }

    private Optional<Bounded> given(LocalMatrix name) {
        DofOrder listed = DofOrder.unchanged(submission.size());
        Optional<Bounded> stage = submission
                .stage(name)
                .map(X -> bounded(
                        name, X.rows(), X.columns(), (i, j) -> X.get(listed, i, j), (i, j) -> X.unit(listed, i, j)));
        return stage.or(() -> submission.matrices().stream()
                .filter(X -> X.kind().stage() == name)
                .findFirst()
                .map(X -> bounded(name, X.size(), X.size(), X::get, X::unit)));
    }

    private Bounded bounded(
            LocalMatrix name, int rows, int columns, DoubleArrays.Entries values, DoubleArrays.Entries units) {
        double roundOff = roundOff(name);
        return new Bounded(
                DoubleArrays.of(rows, columns, values),
                DoubleArrays.of(rows, columns, (i, j) -> units.at(i, j) + roundOff * Math.abs(values.at(i, j))));
    }

    private static Bounded exact(double[][] value) {
        return new Bounded(value, new double[value.length][value[0].length]);
    }
}
