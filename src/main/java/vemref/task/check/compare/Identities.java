package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import vemref.number.Matrix;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.oracle.LocalMatrix;

/**
 * What the matrices of a right code satisfy whatever its conventions are: G = B D, Π D = I, C D = H, and so on. If its
 * polynomial basis is known, G̃ and H are the exact integrals, and otherwise they are the code's own.
 */
public final class Identities {

    /**
     * One identity, tested.
     *
     * @param stage the last matrix in it
     * @param vouches whether it ties the rows of D that are not ours to an exact integral
     * @param failure its worst entry, if it fails
     * @param size the error there, relative to the largest entry of the right side
     */
    public record Identity(LocalMatrix stage, String formula, boolean vouches, Optional<Entry> failure, double size) {}

    /** A matrix with a bound on the error of each entry. */
    private record Bounded(Matrix<Double> value, Matrix<Double> error) {
        static Bounded exact(Matrix<Double> value) {
            return new Bounded(value, value.scale(0.0));
        }

        Bounded times(Bounded other) {
            return new Bounded(
                    value.times(other.value),
                    error.times(other.value.abs()).plus(value.abs().times(other.error)));
        }

        Bounded transpose() {
            return new Bounded(value.transpose(), error.transpose());
        }

        Bounded corner() {
            return new Bounded(value.block(0, 1, 0, 1), error.block(0, 1, 0, 1));
        }

        /** With zeros in the first row, where B and G have the mean. */
        Bounded tilde() {
            Matrix<Double> zeros = value.row(0).scale(0.0);
            return new Bounded(Matrix.stack(List.of(zeros, value.rows(1, value.rows()))), error);
        }
    }

    private final StageComparison comparison;
    private final CellSubmission submission;
    private final boolean basisKnown;
    private final List<Identity> all = new ArrayList<>();

    /** Tests the identities for which there are the matrices. Our D stands in for theirs if another stage shows it to be so. */
    public Identities(StageComparison comparison, boolean basisKnown) {
        this.comparison = comparison;
        this.submission = comparison.submission();
        this.basisKnown = basisKnown;
        Optional<Bounded> D = givenOrShown(LocalMatrix.D);
        Optional<Bounded> B = given(LocalMatrix.B);
        Optional<Bounded> BD = times(B, D);
        Optional<Bounded> G = given(LocalMatrix.G);
        Optional<Bounded> exactG = ours(LocalMatrix.G).map(Bounded::tilde);
        Optional<Bounded> H = ours(LocalMatrix.H).or(() -> given(LocalMatrix.H));
        Optional<Bounded> C = given(LocalMatrix.C);
        Optional<Bounded> piNabla = given(LocalMatrix.PI_NABLA);
        Optional<Bounded> piZero = given(LocalMatrix.PI_ZERO);
        Optional<Bounded> I = Optional.of(
                Bounded.exact(doubles().identity(comparison.ours(LocalMatrix.H).rows())));
        // The enhancement builds C from Π∇, so on the boundary any D satisfies the identities of C and of the mass.
        int outer = comparison.model().onBoundary();
        boolean momentsAlone = comparison.differing(LocalMatrix.D).stream().allMatch(at -> at.row() >= outer);

        test(LocalMatrix.B, "B D = (grad m_a, grad m_b) below the first row", true, BD.map(Bounded::tilde), exactG);
        test(LocalMatrix.G, "G = B D", false, G, BD);
        Optional<Bounded> alone = G.filter(X -> BD.isEmpty()).map(Bounded::tilde);
        test(LocalMatrix.G, "G = (grad m_a, grad m_b) below the first row", false, alone, exactG);
        test(LocalMatrix.H, "H = (m_a, m_b)", false, given(LocalMatrix.H), ours(LocalMatrix.H));
        test(LocalMatrix.PI_NABLA, "piNabla D = I", false, times(piNabla, D), I);
        test(LocalMatrix.PI_NABLA, "G piNabla = B", false, times(BD.or(() -> G), piNabla), B);
        test(LocalMatrix.C, "C D = (m_a, m_b)", momentsAlone, times(C, D), H);
        test(LocalMatrix.PI_ZERO, "piZero D = I", false, times(piZero, D), I);
        test(LocalMatrix.PI_ZERO, "H piZero = C", false, times(H, piZero), C);

        Optional<Bounded> tilde = exactG.or(() -> G.map(Bounded::tilde));
        Optional<Bounded> energies =
                givenOrShown(LocalMatrix.B).map(Bounded::tilde).or(() -> times(tilde, piNabla));
        testFinal(MatrixKind.STIFFNESS, true, D, tilde, energies);
        testFinal(MatrixKind.MASS, momentsAlone, D, H, C.or(() -> times(H, piZero)));
    }

    /** The identities in the order of the stages. */
    public List<Identity> all() {
        return all;
    }

    public Optional<Identity> firstFailure() {
        return all.stream().filter(identity -> identity.failure.isPresent()).findFirst();
    }

    /** Whether the first identity that ties D to an exact integral holds. */
    public boolean vouchForD() {
        return all.stream().filter(Identity::vouches).limit(1).anyMatch(identity -> identity.failure.isEmpty());
    }

    /** Tests a final matrix on pairs of polynomials, and on a polynomial and a basis function. */
    private void testFinal(
            MatrixKind kind, boolean vouches, Optional<Bounded> D, Optional<Bounded> pairs, Optional<Bounded> rows) {
        LocalMatrix name = kind.stage();
        Optional<Bounded> ourD = ours(LocalMatrix.D);
        Optional<Bounded> C =
                Optional.of(Bounded.exact(comparison.model().rough(kind).consistency()));
        Optional<Bounded> exact =
                submission.hasCoefficients() ? times(ourD.map(Bounded::transpose), times(C, ourD)) : pairs;
        Optional<Bounded> image = times(D.map(Bounded::transpose), given(name));
        if (submission.get(name).filter(SubmittedMatrix::isLumped).isPresent()) {
            // A lumped mass is exact on the constants only.
            Optional<Bounded> total = times(image, D).map(Bounded::corner);
            test(name, "1' M 1 = the cell's mass", false, total, exact.map(Bounded::corner));
            return;
        }
        boolean mass = kind == MatrixKind.MASS;
        test(name, mass ? "D' M D = (m_a, m_b)" : "D' A D = (grad m_a, grad m_b)", vouches, times(image, D), exact);
        if (!submission.hasCoefficients()) {
            test(name, mass ? "D' M = (m_a, phi_i)" : "D' A = (grad m_a, grad phi_i)", false, image, rows);
        }
    }

    private void test(
            LocalMatrix stage, String formula, boolean vouches, Optional<Bounded> left, Optional<Bounded> right) {
        if (left.isPresent() && right.isPresent()) {
            Matrix<Double> defect = left.get().value.minus(right.get().value).abs();
            double largest = right.get().value.maxAbs();
            Matrix<Double> floor =
                    doubles().ones(defect.rows(), defect.columns()).scale(roundOff(stage) * largest);
            Matrix<Double> allowed = left.get().error.plus(right.get().error).plus(floor);
            Optional<Entry> worst =
                    Entry.beyond(defect, allowed).stream().max(Comparator.comparingDouble(at -> at.in(defect)));
            // An identity whose tolerance is as large as its right side bears nothing out.
            boolean telling = basisKnown && vouches && (worst.isPresent() || allowed.maxAbs() < largest);
            double size = worst.map(at -> at.in(defect) / largest).orElse(0.0);
            all.add(new Identity(stage, formula, telling, worst, size));
        }
    }

    /** The final matrices have the round-off of their projectors. */
    private double roundOff(LocalMatrix name) {
        MatrixKind kind = name == LocalMatrix.MASS ? MatrixKind.MASS : MatrixKind.STIFFNESS;
        return comparison.roundOff(name == kind.stage() ? kind.projector() : name);
    }

    private Optional<Bounded> given(LocalMatrix name) {
        return submission
                .get(name)
                .map(listed -> listed.in(comparison.order()))
                .map(X ->
                        new Bounded(X.values(), X.units().plus(X.values().abs().scale(roundOff(name)))));
    }

    private Optional<Bounded> givenOrShown(LocalMatrix name) {
        return given(name).or(() -> ours(name).filter(X -> comparison.showsDofs()));
    }

    private Optional<Bounded> ours(LocalMatrix name) {
        return basisKnown ? Optional.of(Bounded.exact(comparison.ours(name))) : Optional.empty();
    }

    private static Optional<Bounded> times(Optional<Bounded> first, Optional<Bounded> second) {
        return first.flatMap(X -> second.map(X::times));
    }
}
