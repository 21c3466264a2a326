package vemref.task.check.explain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.element.Space;
import vemref.number.Matrix;
import vemref.task.check.compare.Exactness;
import vemref.task.check.compare.Fit;
import vemref.task.check.compare.FormComparison;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Finding;

/** The faults that leave a pattern of their own in a matrix. */
final class Causes<T> {
    /** An error that grows by less from one degree to the next was there before, hidden by the tolerance. */
    private static final double ABRUPT = 100;

    /** The share of an overlap by which the measure that a matrix shows may miss it. */
    private static final double BLUR = 0.25;

    private final CellSubmission submission;
    private final FormComparison<T> comparison;
    private final Exactness exactness;
    private final SubmittedMatrix given;
    private final MatrixKind kind;
    private final Fit nearest;

    Causes(CellSubmission submission, FormComparison<T> comparison, Exactness exactness) {
        this.submission = submission;
        this.comparison = comparison;
        this.exactness = exactness;
        this.given = comparison.given();
        this.kind = given.kind();
        this.nearest = comparison.nearest();
    }

    /** A fault that explains the whole matrix: with it undone, the matrix is right. */
    Optional<Finding> certain() {
        return stabilization().or(this::fewEntries).or(this::ellipticProjector).or(this::constantFactor);
    }

    /** A fault whose mark is on the matrix, though it is not reproduced. */
    Optional<Finding> likely() {
        return unsignedAreas().or(this::weakQuadrature).or(this::nearlyUnsignedAreas);
    }

    /** A warning for a cell on which a common way to integrate fails. */
    Optional<Finding> possible() {
        return overlaps().stream()
                .findFirst()
                .map(overlap -> Finding.of(
                        kind,
                        "unsigned-areas",
                        "A possible cause is unsigned areas: the simplices from " + overlap.apex()
                                + " overlap on this cell, so"
                                + " their measures must keep their signs. If so, a convex cell will pass."));
    }

    private Optional<Finding> stabilization() {
        if (comparison.lacksStabilization(nearest)) {
            return Optional.of(Finding.of(
                    kind,
                    "no-stabilization",
                    "Cause: there is no stabilization. The matrix is the consistency part alone."));
        }
        return nearest.fits() && nearest.factor().signum() < 0
                ? Optional.of(Finding.of(
                        kind,
                        "negative-stabilization",
                        "Cause: the stabilization has the wrong sign: " + kind.parameter() + " is "
                                + Finding.rounded(nearest.factor().doubleValue()) + "."))
                : Optional.empty();
    }

    private Optional<Finding> fewEntries() {
        List<Fit.Entry> wrong = nearest.beyond(1);
        if (wrong.isEmpty() || wrong.size() > Fit.FEW_ENTRIES) {
            return Optional.empty();
        }
        DofOrder order = given.order();
        double size = wrong.stream()
                        .mapToDouble(entry -> Math.abs(nearest.difference(entry)))
                        .max()
                        .orElseThrow()
                / given.largest();
        String positions = wrong.stream()
                .map(entry -> "(" + (order.row(entry.row()) + 1) + ", " + (order.row(entry.column()) + 1) + ")")
                .collect(Collectors.joining(", "));
        List<Integer> rows = wrong.stream()
                .flatMap(entry -> Stream.of(entry.row(), entry.column()))
                .map(dof -> order.row(dof) + 1)
                .distinct()
                .toList();
        return Optional.of(Finding.of(
                        kind,
                        "entries",
                        "All entries are right but " + positions + ", off by " + Finding.brief(size)
                                + " of the largest entry.")
                .by(size)
                .at(rows));
    }

    /** Whatever the stabilization, such a matrix acts on polynomials as Π∇ᵀ H Π∇ does. */
    private Optional<Finding> ellipticProjector() {
        if (kind != MatrixKind.MASS || submission.degree() <= 2) {
            return Optional.empty();
        }
        Space<T> space = comparison.model().space();
        Matrix<T> elliptic = space.piNabla().transposeTimes(space.H().times(space.piNabla()));
        return exactness.failsFrom().isPresent()
                        && new Exactness(comparison, elliptic).failsFrom().isEmpty()
                ? Optional.of(Finding.of(
                        kind,
                        "elliptic-projector",
                        "Cause: the elliptic projector (piNabla) stands in"
                                + " place of the L2 projector (piZero). The two differ from k = 3 on."))
                : Optional.empty();
    }

    private Optional<Finding> constantFactor() {
        if (exactness.failsFrom().isEmpty() || !exactness.isProportional()) {
            return Optional.empty();
        }
        double ratio = exactness.ratio();
        double measure = CellSize.of(comparison.model().space().piece(), submission.exponent())
                .measure();
        String hint = "";
        if (isRatio(-1)) {
            hint = " A clockwise loop gives that, through its signed area.";
        } else if (isRatio(measure) || isRatio(1 / measure)) {
            hint = " That is the cell's measure" + (isRatio(measure) ? "." : ", inverted.");
        }
        String message = "Cause: a constant factor. On polynomials it gives " + Finding.rounded(ratio)
                + " times the right values." + hint;
        return unsignedAreas()
                .or(() ->
                        Optional.of(Finding.of(kind, "constant-factor", message).by(Math.abs(ratio - 1))));
    }

    private Optional<Finding> unsignedAreas() {
        return overlaps().stream()
                .filter(overlap ->
                        isRatio(overlap.ratio()) && exactness.ratioTolerance() < (overlap.ratio() - 1) / ABRUPT)
                .findFirst()
                .map(overlap -> Finding.of(
                                kind,
                                "unsigned-areas",
                                "Cause: unsigned areas. It gives the cell "
                                        + Finding.rounded(overlap.ratio())
                                        + " times its measure, which is the sum of the unsigned measures of the"
                                        + " simplices from " + overlap.apex() + ".")
                        .by(overlap.ratio() - 1));
    }

    /** Unsigned areas also move the moments, which blurs the ratio. Other cell moments can give any ratio. */
    private Optional<Finding> nearlyUnsignedAreas() {
        if (comparison.fitsOnBoundary()) {
            return Optional.empty();
        }
        return overlaps().stream()
                        .anyMatch(
                                overlap -> Math.abs(exactness.ratio() - overlap.ratio()) < BLUR * (overlap.ratio() - 1))
                ? possible()
                : Optional.empty();
    }

    /** A rule of too low a degree is right on the pairs of polynomials up to some sum of degrees, and wrong beyond. */
    private Optional<Finding> weakQuadrature() {
        OptionalInt sum = exactness.pairsFailFrom();
        int k = submission.degree();
        // Other nodes on the edges, which are possible from k = 3 on, first show on two linear polynomials.
        if (sum.isEmpty()
                || sum.getAsInt() < (k <= 2 && kind == MatrixKind.MASS ? 2 : 3)
                || exactness.pairErrorUpTo(sum.getAsInt()) < ABRUPT * exactness.pairErrorUpTo(sum.getAsInt() - 1)) {
            return Optional.empty();
        }
        int lost = 2 * kind.kernel();
        return Optional.of(Finding.of(
                kind,
                "weak-quadrature",
                "The pattern points to too weak a quadrature: integrands"
                        + " up to degree " + (sum.getAsInt() - 1 - lost)
                        + " come out right, and this matrix needs degree "
                        + (2 * k - lost) + "."));
    }

    private List<Fans.Overlap> overlaps() {
        return Fans.overlapping(submission.cell(), comparison.model().space().piece());
    }

    /** The values tried come from double, and hold about twelve digits. */
    private boolean isRatio(double value) {
        return Math.abs(exactness.ratio() - value) <= exactness.ratioTolerance() + 1e-12 * Math.abs(value);
    }
}
