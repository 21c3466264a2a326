package vemref.task.check.local;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import vemref.element.Space;
import vemref.number.Matrix;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.search.Fit;
import vemref.task.check.search.FormComparison;
import vemref.task.check.verdict.Finding;

/** The faults that leave a pattern of their own in a stiffness or mass matrix. */
record Causes<T>(FormComparison<T> form, Exactness exactness, CellSize size) {
    /** An error that grows by less from one degree to the next was there before, hidden by the tolerance. */
    private static final double ABRUPT = 100;

    /** A fault that explains the whole matrix: with it undone, the matrix is right. */
    Optional<Finding> certain() {
        Fit nearest = form.nearest();
        List<Entry> wrong = nearest.comparison().differing();
        if (form.lacksStabilization(nearest)) {
            return found("no-stabilization.local");
        } else if (wrong.isEmpty() && nearest.factor() < 0) {
            return found("negative-stabilization", form.given().kind().parameter(), Finding.rounded(nearest.factor()));
        } else if (!wrong.isEmpty() && wrong.size() <= Entry.FEW) {
            return Optional.of(entries(wrong));
        }
        return exactness.failsFrom.isEmpty()
                ? Optional.empty()
                : ellipticProjector().or(this::constantFactor);
    }

    /** A fault whose mark is on the matrix, although the matrix is not reproduced. */
    Optional<Finding> likely() {
        return unsignedAreas().or(this::weakQuadrature);
    }

    private Finding entries(List<Entry> wrong) {
        SubmittedMatrix given = form.given();
        Matrix<Double> residual = form.nearest().comparison().residual();
        Function<Entry, List<Integer>> inFile = at -> given.order().numbers(List.of(at.row(), at.column()));
        List<List<Integer>> entries = wrong.stream().map(inFile).toList();
        double error = Math.abs(Collections.max(wrong, Entry.bySizeIn(residual)).in(residual)) / given.largest();
        String positions = Finding.listed(entries).replace('[', '(').replace(']', ')');
        List<Integer> rows = entries.stream().flatMap(List::stream).distinct().toList();
        return Finding.of(given.kind(), "entries.local", positions, error)
                .by(error)
                .at(rows);
    }

    /** Whatever the stabilization, such a mass acts on polynomials as Π∇ᵀ H Π∇ does. */
    private Optional<Finding> ellipticProjector() {
        Space<T> space = form.model().space;
        Matrix<T> elliptic = space.piNabla().transposeTimes(space.H().times(space.piNabla()));
        boolean possible =
                form.given().kind() == MatrixKind.MASS && form.model().method.degree() > 2;
        return found("elliptic-projector.mass")
                .filter(any -> possible && new Exactness(form, elliptic).failsFrom.isEmpty());
    }

    private Optional<Finding> constantFactor() {
        double error = exactness.ratioTolerance / Math.abs(exactness.ratio) + CellSize.ACCURACY;
        String power = size.nameOf(exactness.ratio, error)
                .map(name -> " That is " + name + ".")
                .orElse("");
        String hint = isRatio(-1) ? " A clockwise loop gives that, through its signed area." : power;
        Finding factor = Finding.constantFactor(form.given().kind(), exactness.ratio, hint);
        return Optional.of(unsignedAreas().orElse(factor)).filter(any -> exactness.isProportional());
    }

    private Optional<Finding> unsignedAreas() {
        Optional<String> apex =
                size.overlapping(ratio -> isRatio(ratio) && exactness.ratioTolerance < (ratio - 1) / ABRUPT);
        return apex.flatMap(point -> found("unsigned-areas.final", Finding.rounded(exactness.ratio), point))
                .map(finding -> finding.by(exactness.ratio - 1));
    }

    /** A rule of too low a degree is right on the pairs of polynomials up to some sum of degrees, and wrong beyond. */
    private Optional<Finding> weakQuadrature() {
        int k = form.model().method.degree();
        int sum = exactness.pairsFailFrom.orElse(0);
        int lost = 2 * form.given().kind().kernel();
        // Other nodes on the edges, which are possible from k = 3 on, first show on two linear polynomials.
        boolean late = sum >= (k <= 2 && lost == 0 ? 2 : 3);
        boolean abrupt = exactness.pairErrorUpTo(sum) >= ABRUPT * exactness.pairErrorUpTo(sum - 1);
        return late && abrupt ? found("weak-quadrature.final", sum - 1 - lost, 2 * k - lost) : Optional.empty();
    }

    private boolean isRatio(double value) {
        return Math.abs(exactness.ratio - value) <= exactness.ratioTolerance + CellSize.ACCURACY * Math.abs(value);
    }

    private Optional<Finding> found(String key, Object... values) {
        return Optional.of(Finding.of(form.given().kind(), key, values));
    }
}
