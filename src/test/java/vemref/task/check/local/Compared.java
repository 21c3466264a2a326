package vemref.task.check.local;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.option.Option;
import vemref.problem.options.Settings;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedCell;
import vemref.task.check.search.FormComparison;
import vemref.task.check.search.Model;
import vemref.task.check.search.Search;

/** A changed local matrix of a pentagon, as another code would hand it in, beside our form of it. */
final class Compared {
    static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();

    private static final Cell PENTAGON = Cell.polygon("0,0 0.9,0.1 1,0.6 0.5,1.1 -0.1,0.8");

    private Compared() {}

    static Element<Double> element(int k) {
        return new ElementFactory<>(DOUBLES, Method.of(k)).on(PENTAGON);
    }

    static CellSubmission submission(int k, MatrixKind kind, Matrix<Double> matrix, int digits) {
        List<List<BigDecimal>> rows = IntStream.range(0, matrix.rows())
                .mapToObj(i -> IntStream.range(0, matrix.rows())
                        .mapToObj(j -> new BigDecimal(matrix.get(i, j), new MathContext(digits)))
                        .toList())
                .toList();
        return CellSubmission.of(
                "theirs",
                new SubmittedCell(PENTAGON.vertices(), List.of()),
                Settings.DEFAULT.with(Option.K, k),
                Map.of(kind.stage(), rows),
                List.of());
    }

    static FormComparison<Double> of(int k, MatrixKind kind, Matrix<Double> matrix, int digits) {
        CellSubmission submission = submission(k, kind, matrix, digits);
        var candidate = new Search.Candidate(Method.of(k), DofOrder.unchanged(matrix.rows()), Map.of());
        return FormComparison.of(new Model.Cache<>(DOUBLES, submission), List.of(candidate))
                .get(0)
                .get(0);
    }

    static Exactness exactness(FormComparison<Double> comparison) {
        return new Exactness(comparison, comparison.consistency());
    }

    static FormComparison<Double> stiffness(int k, UnaryOperator<Matrix<Double>> change, int digits) {
        return of(k, MatrixKind.STIFFNESS, change.apply(element(k).stiffness().matrix()), digits);
    }
}
