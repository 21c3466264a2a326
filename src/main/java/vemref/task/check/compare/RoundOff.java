package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.Lazy;
import vemref.element.Form;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.oracle.LocalMatrix;

/**
 * How much round-off a right code can have on this cell. It is measured, not bounded: the element is computed as a plain
 * code would, in double and in monomials, and once more with its vertices moved by their uncertainty.
 */
final class RoundOff<T> {
    /** Another order of operations loses up to this many times what ours does. Single precision is granted less. */
    private static final double ARITHMETIC_MARGIN = 100;

    private static final double SINGLE_MARGIN = 10;
    /** The same for the worst movement of the vertices, against a random one. */
    private static final double VERTEX_MARGIN = 10;
    /** The round-offs granted where our own run happens to be exact, as on a square, for each degree. */
    private static final double LEAST_LOSS = 50;
    /** Vertices are moved by at least this, so that the effect stands clear of round-off, and the effect is scaled back. */
    private static final double LEAST_MOVE = 1e-11;

    private final CellSubmission submission;
    private final Model<T> exact;
    private final Lazy<Model<Double>> plain;
    private final Lazy<Model<Double>> moved;
    private final Map<PrintedPrecision, Double> uncertainties = new HashMap<>();
    private final double move;

    RoundOff(CellSubmission submission, Model<T> exact) {
        this.submission = submission;
        this.exact = exact;
        Stream.concat(submission.matrices().stream(), submission.stages().stream())
                .forEach(given -> uncertainties.computeIfAbsent(given.printed(), submission.cell()::vertexUncertainty));
        this.move = Math.max(
                LEAST_MOVE, Math.min(PrintedPrecision.MOST_ROUND_OFF, Collections.max(uncertainties.values())));
        Method inMonomials = exact.method().with(Option.WORKING_BASIS, BasisKind.MONOMIAL);
        this.plain = new Lazy<>(
                () -> new Model<>(doubles(), submission, submission.cell().unit(), inMonomials));
        this.moved = new Lazy<>(() -> new Model<>(doubles(), submission, shaken(), exact.method()));
    }

    Model<T> model() {
        return exact;
    }

    /** The error to be expected, against the matrix's scales, with the given factor on the stabilization. */
    double expected(SubmittedMatrix given, Choices variant, double factor) {
        Arithmetic<T> ar = exact.space().D().arithmetic();
        Form<Double> ours = exact.rough(given.kind(), variant);
        return expected(given.printed(), ar.toDouble(ar.epsilon()), rough -> {
            Form<Double> form = rough.form(given.kind(), variant);
            double ofStabilization = given.scaled(ours.stabilization().minus(form.stabilization()))
                    .maxAbs();
            return given.scaled(ours.consistency().minus(form.consistency())).maxAbs()
                    + Math.abs(factor) * ofStabilization;
        });
    }

    /** The error to be expected in each stage, against {@link StageReference#scales}. The stages are compared in double. */
    Map<LocalMatrix, Double> expectedInStages() {
        StageReference ours = StageReference.inMonomials(exact);
        Map<Model<Double>, StageReference> others = new HashMap<>();
        var expected = new EnumMap<LocalMatrix, Double>(LocalMatrix.class);
        for (LocalMatrix name : CellSubmission.STAGES) {
            PrintedPrecision printed =
                    submission.get(name).orElse(submission.stages().get(0)).printed();
            ToDoubleFunction<Model<Double>> distance = rough -> ours.distance(
                    name,
                    others.computeIfAbsent(rough, StageReference::inMonomials).get(name));
            expected.put(name, expected(printed, PrintedPrecision.DOUBLE_EPSILON, distance));
        }
        return expected;
    }

    private double expected(PrintedPrecision printed, double leastEpsilon, ToDoubleFunction<Model<Double>> distance) {
        double loss =
                Math.max(error(plain, distance) / PrintedPrecision.DOUBLE_EPSILON, LEAST_LOSS * submission.degree());
        double ofVertices = error(moved, distance) / move * uncertainties.getOrDefault(printed, 0.0);
        double margin = printed.isSingle() ? SINGLE_MARGIN : ARITHMETIC_MARGIN;
        return margin * Math.max(printed.epsilon(), leastEpsilon) * loss + VERTEX_MARGIN * ofVertices;
    }

    /** Where double keeps no digit, the loss is unknown and may be any. */
    private static double error(Lazy<Model<Double>> model, ToDoubleFunction<Model<Double>> distance) {
        try {
            double error = distance.applyAsDouble(model.get());
            return error < 0.1 ? error : 1 / PrintedPrecision.DOUBLE_EPSILON;
        } catch (ComputationException singular) {
            return 1 / PrintedPrecision.DOUBLE_EPSILON;
        }
    }

    private Cell shaken() {
        var random = new Random(1);
        UnaryOperator<Rational> shake = x -> x.plus(Rational.exactly(move * (2 * random.nextDouble() - 1)));
        Cell cell = submission.cell().unit();
        UnaryOperator<List<Rational>> moved =
                vertex -> vertex.stream().map(shake).toList();
        return new Cell(cell.vertices().stream().map(moved).toList(), cell.faces());
    }
}
