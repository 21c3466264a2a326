package vemref.task.check.explain;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import vemref.element.Space;
import vemref.task.check.compare.Exactness;
import vemref.task.check.compare.Fit;
import vemref.task.check.compare.FormComparison;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Finding;

/** The faults that leave a pattern of their own in a stiffness or mass matrix. */
final class Causes<T> {
    /** An error that grows by less from one degree to the next was there before, hidden by the tolerance. */
    private static final double ABRUPT = 100;

    private final CellSize size;
    private final FormComparison<T> comparison;
    private final Exactness exactness;
    private final MatrixKind kind;
    private final Fit nearest;
    private final int k;

    Causes(CellSubmission submission, FormComparison<T> comparison, Exactness exactness) {
        this.size = CellSize.of(submission.cell().unit(), submission.cell().exponent());
        this.comparison = comparison;
        this.exactness = exactness;
        this.kind = comparison.given().kind();
        this.nearest = comparison.nearest();
        this.k = submission.degree();
    }

    /** A fault that explains the whole matrix: with it undone, the matrix is right. */
    Optional<Finding> certain() {
        if (comparison.lacksStabilization(nearest)) {
            return found("no-stabilization.local");
        }
        if (nearest.misses() == 0 && nearest.factor() < 0) {
            return found("negative-stabilization", kind.parameter(), Finding.rounded(nearest.factor()));
        }
        return fewEntries().or(this::ellipticProjector).or(this::constantFactor);
    }

    /** A fault whose mark is on the matrix, although the matrix is not reproduced. */
    Optional<Finding> likely() {
        return unsignedAreas().or(this::weakQuadrature);
    }

    private Optional<Finding> fewEntries() {
        List<Entry> wrong = nearest.beyond(1);
        if (wrong.isEmpty() || wrong.size() > Entry.FEW) {
            return Optional.empty();
        }
        SubmittedMatrix given = comparison.given();
        List<List<Integer>> entries = wrong.stream()
                .map(at -> given.order().numbers(List.of(at.row(), at.column())))
                .toList();
        DoubleStream errors = wrong.stream().mapToDouble(at -> Math.abs(at.in(nearest.residual())));
        double error = errors.max().orElseThrow() / given.largest();
        String positions = Finding.listed(entries).replace('[', '(').replace(']', ')');
        List<Integer> rows = entries.stream().flatMap(List::stream).distinct().toList();
        return found("entries.local", positions, error)
                .map(finding -> finding.by(error).at(rows));
    }

    /** Whatever the stabilization, such a matrix acts on polynomials as Π∇ᵀ H Π∇ does. */
    private Optional<Finding> ellipticProjector() {
        if (kind != MatrixKind.MASS || k <= 2 || exactness.failsFrom().isEmpty()) {
            return Optional.empty();
        }
        Space<T> space = comparison.model().space();
        var elliptic = new Exactness(
                comparison, space.piNabla().transposeTimes(space.H().times(space.piNabla())));
        return elliptic.failsFrom().isEmpty() ? found("elliptic-projector.mass") : Optional.empty();
    }

    private Optional<Finding> constantFactor() {
        if (exactness.failsFrom().isEmpty() || !exactness.isProportional()) {
            return Optional.empty();
        }
        double ratio = exactness.ratio();
        String hint = isRatio(-1)
                ? " A clockwise loop gives that, through its signed area."
                : size.nameOf(ratio, exactness.ratioTolerance() / Math.abs(ratio) + 1e-12)
                        .map(power -> " That is " + power + ".")
                        .orElse("");
        return unsignedAreas().or(() -> Optional.of(Finding.constantFactor(kind, ratio, hint)));
    }

    private Optional<Finding> unsignedAreas() {
        for (Map.Entry<String, Double> fan : size.overlaps().entrySet()) {
            double ratio = fan.getValue();
            if (isRatio(ratio) && exactness.ratioTolerance() < (ratio - 1) / ABRUPT) {
                return found("unsigned-areas.final", Finding.rounded(ratio), fan.getKey())
                        .map(finding -> finding.by(ratio - 1));
            }
        }
        return Optional.empty();
    }

    /** A rule of too low a degree is right on the pairs of polynomials up to some sum of degrees, and wrong beyond. */
    private Optional<Finding> weakQuadrature() {
        int sum = exactness.pairsFailFrom().orElse(0);
        // Other nodes on the edges, which are possible from k = 3 on, first show on two linear polynomials.
        if (sum < (k <= 2 && kind == MatrixKind.MASS ? 2 : 3)
                || exactness.pairErrorUpTo(sum) < ABRUPT * exactness.pairErrorUpTo(sum - 1)) {
            return Optional.empty();
        }
        int lost = 2 * kind.kernel();
        return found("weak-quadrature.final", sum - 1 - lost, 2 * k - lost);
    }

    /** The values tried come from double, and hold about twelve digits. */
    private boolean isRatio(double value) {
        return Math.abs(exactness.ratio() - value) <= exactness.ratioTolerance() + 1e-12 * Math.abs(value);
    }

    private Optional<Finding> found(String key, Object... values) {
        return Optional.of(Finding.of(kind, key, values));
    }
}
