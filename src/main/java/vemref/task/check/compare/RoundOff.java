package vemref.task.check.compare;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.element.Form;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.read.SubmittedStage;
import vemref.task.oracle.LocalMatrix;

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

    private final CellSubmission submission;
    private final Model<T> exact;
    private final Optional<Model<Double>> plain;
    private final Optional<Model<Double>> moved;
    private final double move;

    RoundOff(CellSubmission submission, Model<T> exact) {
        this.submission = submission;
        this.exact = exact;
        this.move = Stream.concat(
                        submission.matrices().stream().map(SubmittedMatrix::printed),
                        submission.stages().stream().map(SubmittedStage::printed))
                .mapToDouble(submission::vertexUncertainty)
                .map(uncertainty -> Math.min(uncertainty, 1e-3))
                .reduce(LEAST_MOVE, Math::max);
        Arithmetic<Double> ar = Arithmetics.doubles();
        this.plain = Model.attempt(
                ar, submission, submission.cell(), exact.method().with(Option.WORKING_BASIS, BasisKind.MONOMIAL));
        this.moved = Model.attempt(ar, submission, shaken(submission.cell(), move), exact.method());
    }

    Model<T> model() {
        return exact;
    }

    /** The error to be expected, against the matrix's scales, with the given factor on the stabilization. */
    double expected(SubmittedMatrix given, Choices variant, double factor) {
        Arithmetic<T> ar = exact.space().D().arithmetic();
        return expected(
                given.printed(),
                ar.toDouble(ar.epsilon()),
                rough -> distance(rough.form(given.kind(), variant), given, variant, factor));
    }

    /** The error to be expected in each stage, against {@link StageReference#scale}. The stages are compared in double. */
    Map<LocalMatrix, Double> expectedInStages() {
        StageReference ours = StageReference.inMonomials(exact);
        Map<Model<Double>, StageReference> others = new HashMap<>();
        var expected = new EnumMap<LocalMatrix, Double>(LocalMatrix.class);
        for (LocalMatrix name : CellSubmission.STAGES) {
            double[][] matrix = ours.get(name);
            PrintedPrecision printed =
                    submission.stage(name).orElse(submission.stages().get(0)).printed();
            expected.put(
                    name,
                    Math.min(
                            PrintedPrecision.MOST_ROUND_OFF,
                            expected(printed, PrintedPrecision.DOUBLE_EPSILON, rough -> {
                                double[][] other = others.computeIfAbsent(rough, StageReference::inMonomials)
                                        .get(name);
                                return DoubleArrays.maxAbs(DoubleArrays.of(
                                        matrix.length,
                                        matrix[0].length,
                                        (i, j) -> (other[i][j] - matrix[i][j]) / ours.scale(name, i, j)));
                            })));
        }
        return expected;
    }

    private double expected(PrintedPrecision printed, double leastEpsilon, ToDoubleFunction<Model<Double>> distance) {
        double loss = error(plain, distance) / PrintedPrecision.DOUBLE_EPSILON;
        double sensitivity = error(moved, distance) / move;
        return ARITHMETIC_MARGIN
                        * Math.max(printed.epsilon(), leastEpsilon)
                        * Math.max(loss, LEAST_LOSS * submission.degree())
                + VERTEX_MARGIN * sensitivity * submission.vertexUncertainty(printed);
    }

    /** Where double keeps no digit, the loss is unknown and may be any. */
    private static double error(Optional<Model<Double>> model, ToDoubleFunction<Model<Double>> distance) {
        double error;
        try {
            error = model.map(distance::applyAsDouble).orElse(1.0);
        } catch (ComputationException e) {
            error = 1;
        }
        return error < 0.1 ? error : 1 / PrintedPrecision.DOUBLE_EPSILON;
    }

    private double distance(Form<Double> rough, SubmittedMatrix given, Choices variant, double factor) {
        Form<T> form = exact.form(given.kind(), variant);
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
