package vemref.task.check.search;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import vemref.base.ComputationException;
import vemref.base.Lazy;
import vemref.element.Form;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.Entry;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Stage;

/**
 * How much round-off a right code can have on this cell. It is measured, not bounded: the element is computed as a plain
 * code would, in double and in monomials, and once more with its vertices moved by their uncertainty.
 */
final class RoundOff {
    /** Another order of operations loses up to this many times what ours does. */
    private static final double MARGIN = 100;

    /** The same in single precision, which has few digits to spare, and for the worst movement of the vertices. */
    private static final double NARROW_MARGIN = 10;

    /** The round-offs granted where our own run happens to be exact, as on a square, for each degree. */
    private static final double LEAST_LOSS = 50;

    /** Vertices are moved by at least this, so that the effect stands clear of round-off, and the effect is scaled back. */
    private static final double LEAST_MOVE = 1e-11;

    private final Model<?> exact;
    private final Lazy<Model<Double>> plain;
    private final Lazy<Model<Double>> moved;
    private final Map<PrintedPrecision, Double> uncertainties = new HashMap<>();
    private final double move;

    RoundOff(Model<?> exact) {
        CellSubmission submission = exact.submission;
        Cell cell = submission.cell().unit.cell();
        submission.all().forEach(X -> uncertainties.computeIfAbsent(X.printed(), submission.cell()::vertexUncertainty));
        double largest = Collections.max(uncertainties.values());
        Method inMonomials = exact.method.with(Option.WORKING_BASIS, BasisKind.MONOMIAL);
        this.exact = exact;
        this.move = Math.max(LEAST_MOVE, Math.min(PrintedPrecision.MOST_ROUND_OFF, largest));
        this.plain = new Lazy<>(() -> new Model<>(doubles(), submission, cell, inMonomials));
        this.moved = new Lazy<>(() -> new Model<>(doubles(), submission, shaken(cell), exact.method));
    }

    /** The error to be expected in a final matrix, against its scales, with the given factor on the stabilization. */
    <T> double ofForm(SubmittedMatrix given, Choices variant, Arithmetic<T> ar, double factor) {
        Form<Double> ours = exact.rough(given.kind(), variant);
        return expected(given.printed(), ar.toDouble(ar.epsilon()), rough -> {
            Form<Double> form = rough.form(given.kind(), variant);
            Matrix<Double> C = given.scaled(ours.consistency().minus(form.consistency()));
            Matrix<Double> S = given.scaled(ours.stabilization().minus(form.stabilization()));
            return C.maxAbs() + Math.abs(factor) * S.maxAbs();
        });
    }

    /** Raises the error to be expected in each stage, against its scales, to that on this space. Stages are compared in double. */
    void ofStages(Map<Stage, Double> errors) {
        OurStages ours = OurStages.inMonomials(exact);
        Map<Model<Double>, OurStages> others = new HashMap<>();
        for (Stage name : Stage.MASS.inputs()) {
            SubmittedMatrix given =
                    exact.submission.get(name).orElse(exact.submission.all().get(0));
            ToDoubleFunction<Model<Double>> distance = rough -> {
                OurStages other = others.computeIfAbsent(rough, OurStages::inMonomials);
                Matrix<Double> difference = other.get(name).minus(ours.get(name));
                return Entry.ratios(difference, ours.scales().apply(name)).maxAbs();
            };
            errors.merge(name, expected(given.printed(), PrintedPrecision.DOUBLE_EPSILON, distance), Math::max);
        }
    }

    private double expected(PrintedPrecision printed, double leastEpsilon, ToDoubleFunction<Model<Double>> distance) {
        double least = LEAST_LOSS * exact.method.degree();
        double loss = Math.max(error(plain, distance) / PrintedPrecision.DOUBLE_EPSILON, least);
        double ofVertices = error(moved, distance) / move * uncertainties.getOrDefault(printed, 0.0);
        double margin = printed.isSingle() ? NARROW_MARGIN : MARGIN;
        return margin * Math.max(printed.epsilon(), leastEpsilon) * loss + NARROW_MARGIN * ofVertices;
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

    private Cell shaken(Cell cell) {
        var random = new Random(1);
        UnaryOperator<Rational> shake = x -> x.plus(Rational.exactly(move * (2 * random.nextDouble() - 1)));
        var vertices = new ArrayList<>(cell.vertices());
        vertices.replaceAll(vertex -> vertex.stream().map(shake).toList());
        return new Cell(vertices, cell.faces());
    }
}
