package vemref.task.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import vemref.base.ComputationException;
import vemref.element.Form;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.option.Option;

/**
 * How much round-off a right code can have on this cell. It is measured, not bounded: the element is computed as a plain
 * code would, in double and in monomials, and once more with its vertices moved by their uncertainty.
 */
final class RoundOff<T> {
    /** Another order of operations loses up to this many times what ours does. */
    private static final double ARITHMETIC_MARGIN = 100;

    /** The same for the worst movement of the vertices, against a random one. */
    private static final double VERTEX_MARGIN = 10;

    /** The round-offs granted where our own run happens to be exact, as on a square, for each degree. */
    private static final double LEAST_LOSS = 50;

    /** Vertices are moved by at least this, so that the effect stands clear of round-off, and the effect scaled back. */
    private static final double LEAST_MOVE = 1e-11;

    private final Submission submission;
    private final Model<T> exact;
    private final Optional<Model<Double>> plain;
    private final Optional<Model<Double>> moved;
    private final double move;

    RoundOff(Submission submission, Model<T> exact) {
        this.submission = submission;
        this.exact = exact;
        this.move = submission.matrices().stream()
                .mapToDouble(given -> submission.vertexUncertainty(given.printed()))
                .map(uncertainty -> Math.min(uncertainty, 1e-3))
                .reduce(LEAST_MOVE, Math::max);
        Arithmetic<Double> ar = Arithmetics.doubles();
        this.plain =
                Model.attempt(ar, submission.cell(), exact.method().withText(Map.of(Option.WORKING_BASIS, "monomial")));
        this.moved = Model.attempt(ar, shaken(submission.cell(), move), exact.method());
    }

    Model<T> model() {
        return exact;
    }

    /** The error to be expected, against the matrix's scales, with the given factor on the stabilization. */
    double expected(SubmittedMatrix given, Map<Option<?>, String> variant, double factor) {
        Arithmetic<T> ar = exact.space().D().arithmetic();
        double epsilon = Math.max(given.printed().epsilon(), ar.toDouble(ar.epsilon()));
        double loss = error(plain, given, variant, factor) / PrintedPrecision.DOUBLE_EPSILON;
        double sensitivity = error(moved, given, variant, factor) / move;
        return ARITHMETIC_MARGIN * epsilon * Math.max(loss, LEAST_LOSS * submission.degree())
                + VERTEX_MARGIN * sensitivity * submission.vertexUncertainty(given.printed());
    }

    /** Where double keeps no digit, the loss is unknown and may be any. */
    private double error(
            Optional<Model<Double>> model, SubmittedMatrix given, Map<Option<?>, String> variant, double factor) {
        double error;
        try {
            error = model.map(rough -> distance(rough.form(given.role(), variant), given, variant, factor))
                    .orElse(1.0);
        } catch (ComputationException e) {
            error = 1;
        }
        return error < 0.1 ? error : 1 / PrintedPrecision.DOUBLE_EPSILON;
    }

    private double distance(Form<Double> rough, SubmittedMatrix given, Map<Option<?>, String> variant, double factor) {
        Form<T> form = exact.form(given.role(), variant);
        return given.measure(difference(form.consistency(), rough.consistency()))
                + Math.abs(factor) * given.measure(difference(form.stabilization(), rough.stabilization()));
    }

    private double[][] difference(Matrix<T> a, Matrix<Double> b) {
        return DoubleArrays.of(Arithmetics.doubles().convert(a).minus(b));
    }

    private static Cell shaken(Cell cell, double distance) {
        var random = new Random(1);
        List<List<Rational>> vertices = cell.vertices().stream()
                .map(vertex -> vertex.stream()
                        .map(x -> x.plus(Rational.exactly(distance * (2 * random.nextDouble() - 1))))
                        .toList())
                .toList();
        return new Cell(vertices, cell.faces());
    }
}
