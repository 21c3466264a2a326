package vemref.task.check.local;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import vemref.number.Matrix;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.search.Reading;
import vemref.task.check.verdict.Stage;

/**
 * What the matrices of a right code satisfy whatever its conventions are: G = B D, Π D = I, C D = H, and so on. If its
 * polynomial basis is known, G̃ and H are the exact integrals, and otherwise they are the code's own.
 */
final class Identities {
    /** What of a reading is taken to be the code's. Our matrices stand in for those that follow from it. */
    enum Known {
        NOTHING,
        POLYNOMIALS,
        DOFS
    }

    /** What an identity shows if it holds. */
    enum Role {
        /** It ties the rows of D to an exact integral. */
        CONFIRMS_D,
        /** It is the formula by which its stage is computed. */
        FORMULA,
        NONE
    }

    /**
     * One identity, tested.
     *
     * @param stage the last matrix in it
     * @param failure its worst entry, if it fails
     * @param size the error there, relative to the largest entry of the right side
     */
    record Identity(Stage stage, String formula, Role role, Optional<Entry> failure, double size) {}

    /** A matrix with a bound on the error of each entry. */
    private record Bounded(Matrix<Double> value, Matrix<Double> error) {
        static Optional<Bounded> exact(Matrix<Double> value) {
            return Optional.of(new Bounded(value, value.scale(0.0)));
        }

        Bounded times(Bounded X) {
            return new Bounded(
                    value.times(X.value),
                    error.times(X.value.abs()).plus(value.abs().times(X.error)));
        }

        Bounded transpose() {
            return new Bounded(value.transpose(), error.transpose());
        }

        Bounded corner() {
            return new Bounded(value.block(0, 1, 0, 1), error.block(0, 1, 0, 1));
        }

        /** With zeros in the first row, where B and G have the mean. */
        Bounded tilde() {
            return new Bounded(Entry.map(value, at -> at.row() == 0 ? 0 : at.in(value)), error);
        }
    }

    /** Those for which there are the matrices, in the order of the stages. */
    final List<Identity> all = new ArrayList<>();

    private final Reading reading;
    private final Known known;

    Identities(Reading reading, Known known) {
        this.reading = reading;
        this.known = known;
        Optional<Bounded> D = given(Stage.D).or(() -> ours(Stage.D));
        Optional<Bounded> B = given(Stage.B);
        Optional<Bounded> G = given(Stage.G);
        Optional<Bounded> exactG = ours(Stage.G).map(Bounded::tilde);
        Optional<Bounded> H = ours(Stage.H).or(() -> given(Stage.H));
        Optional<Bounded> C = given(Stage.C);
        Optional<Bounded> piNabla = given(Stage.PI_NABLA);
        Optional<Bounded> piZero = given(Stage.PI_ZERO);
        Optional<Bounded> I =
                Bounded.exact(doubles().identity(reading.stages.basis().rows()));
        // Without B, its first row is unknown and the others follow from the degrees of freedom.
        Optional<Bounded> lowerB = B.or(() -> ours(Stage.B)).map(Bounded::tilde);
        UnaryOperator<Optional<Bounded>> asB = X -> B.isPresent() ? X : X.map(Bounded::tilde);
        Optional<Bounded> anyB = B.or(() -> lowerB);
        // The enhancement builds C from Π∇, so on the boundary any D satisfies the identities of C and of the mass.
        int outer = reading.stages.model().onBoundary;
        Role moments = reading.misses(Stage.D).stream().allMatch(at -> at.row() >= outer) ? Role.CONFIRMS_D : Role.NONE;

        Optional<Bounded> energies = times(B.map(Bounded::tilde), D);
        test(Stage.B, "B D = (grad m_a, grad m_b) below the first row", Role.CONFIRMS_D, energies, exactG);
        test(Stage.G, "G = B D", Role.FORMULA, asB.apply(G), times(anyB, D));
        Optional<Bounded> alone = G.filter(X -> energies.isEmpty()).map(Bounded::tilde);
        test(Stage.G, "G = (grad m_a, grad m_b) below the first row", Role.NONE, alone, exactG);
        test(Stage.H, "H = (m_a, m_b)", Role.NONE, given(Stage.H), ours(Stage.H));
        test(Stage.PI_NABLA, "piNabla D = I", Role.NONE, times(piNabla, D), I);
        Optional<Bounded> projected = times(G.or(() -> times(anyB, D)), piNabla);
        test(Stage.PI_NABLA, "G piNabla = B", Role.FORMULA, asB.apply(projected), anyB);
        test(Stage.C, "C D = (m_a, m_b)", moments, times(C, D), H);
        test(Stage.PI_ZERO, "piZero D = I", Role.NONE, times(piZero, D), I);
        test(Stage.PI_ZERO, "H piZero = C", Role.FORMULA, times(given(Stage.H).or(() -> H), piZero), C);
        Optional<Bounded> tilde = exactG.or(() -> G.map(Bounded::tilde));
        testFinal(MatrixKind.STIFFNESS, Role.CONFIRMS_D, D, tilde, lowerB.or(() -> times(tilde, piNabla)));
        testFinal(MatrixKind.MASS, moments, D, H, C.or(() -> times(H, piZero)));
    }

    Optional<Identity> firstFailure() {
        return all.stream().filter(identity -> identity.failure.isPresent()).findFirst();
    }

    /** Whether an identity of this role holds, among those of the given stages. */
    boolean holds(Role role, Stage... stages) {
        return all.stream()
                .anyMatch(each -> each.role == role
                        && each.failure.isEmpty()
                        && List.of(stages).contains(each.stage));
    }

    boolean confirmD() {
        return known != Known.NOTHING && holds(Role.CONFIRMS_D, Stage.values());
    }

    /** Tests a final matrix on pairs of polynomials, and on a polynomial and a basis function. */
    private void testFinal(
            MatrixKind kind, Role role, Optional<Bounded> D, Optional<Bounded> pairs, Optional<Bounded> rows) {
        Stage name = kind.stage();
        boolean plain = reading.submission.data().terms().isEmpty()
                && !reading.stages.model().method.isMixed();
        Optional<Bounded> exact = pairs;
        if (!plain) {
            Matrix<Double> ours = reading.ours(Stage.D);
            Matrix<Double> C = reading.stages.model().plain(kind).consistency();
            exact = Bounded.exact(ours.transposeTimes(C.times(ours))).filter(any -> known != Known.NOTHING);
        }
        Optional<Bounded> image = times(D.map(Bounded::transpose), given(name));
        if (reading.submission.get(name).filter(SubmittedMatrix::isLumped).isPresent()) {
            // A lumped mass is exact on the constants only.
            Optional<Bounded> total = times(image, D).map(Bounded::corner);
            test(name, "1' M 1 = the cell's mass", Role.NONE, total, exact.map(Bounded::corner));
            return;
        }
        boolean mass = kind == MatrixKind.MASS;
        test(name, mass ? "D' M D = (m_a, m_b)" : "D' A D = (grad m_a, grad m_b)", role, times(image, D), exact);
        String formula = mass ? "D' M = (m_a, phi_i)" : "D' A = (grad m_a, grad phi_i)";
        test(name, formula, Role.FORMULA, image, rows.filter(any -> plain));
    }

    private void test(Stage stage, String formula, Role role, Optional<Bounded> left, Optional<Bounded> right) {
        if (left.isPresent() && right.isPresent()) {
            Matrix<Double> defect = left.get().value.minus(right.get().value).abs();
            Matrix<Double> errors = left.get().error.plus(right.get().error);
            double largest = right.get().value.maxAbs();
            Matrix<Double> allowed = Entry.map(errors, at -> at.in(errors) + roundOff(stage) * largest);
            Optional<Entry> worst = Entry.outside(defect, allowed).stream().max(Entry.bySizeIn(defect));
            // An identity whose tolerance is as large as its right side bears nothing out.
            boolean telling = worst.isPresent() || allowed.maxAbs() < largest;
            double size = worst.map(at -> at.in(defect) / largest).orElse(0.0);
            all.add(new Identity(stage, formula, telling ? role : Role.NONE, worst, size));
        }
    }

    /** In an unknown basis the round-off cannot be measured, and half the digits are granted. */
    private double roundOff(Stage stage) {
        double epsilon = reading.submission.all().get(0).printed().epsilon();
        return Math.max(reading.roundOff(stage), known == Known.NOTHING ? Math.sqrt(epsilon) : 0);
    }

    /** If nothing is known, the file's own order is kept, in which the constant comes first. */
    private Optional<Bounded> given(Stage name) {
        Optional<SubmittedMatrix> given = reading.submission.get(name);
        return given.map(X -> known == Known.NOTHING ? X : X.in(reading.order))
                .map(X ->
                        new Bounded(X.values(), X.units().plus(X.values().abs().scale(roundOff(name)))));
    }

    private Optional<Bounded> ours(Stage name) {
        boolean follows = known == Known.DOFS || (known == Known.POLYNOMIALS && !name.hasDofs());
        return Bounded.exact(reading.ours(name)).filter(any -> follows);
    }

    private static Optional<Bounded> times(Optional<Bounded> first, Optional<Bounded> second) {
        return first.flatMap(X -> second.map(X::times));
    }
}
