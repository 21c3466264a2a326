package vemref.task.oracle;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Numbering;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.GlobalPencil;
import vemref.problem.precision.Computation;
import vemref.problem.precision.DataRule;

/** The task of assembling a problem's pencil for another solver. */
public record ExportTask(Problem problem) implements Computation<ExportTask.Assembled> {
    /** The pencil, in the arithmetic that assembled it, and its unknowns. */
    public record Assembled(GlobalPencil<?> pencil, Numbering numbering) {}

    /** The magnitude of the largest entry, from which a matrix's digits count. */
    public static <T> BigDecimal size(GlobalMatrix<T> matrix) {
        Arithmetic<T> ar = matrix.arithmetic();
        var largest = new AtomicReference<>(ar.zero());
        matrix.forEachLower((row, column, value) -> {
            if (!ar.isFinite(value)) {
                throw new ComputationException("The matrices overflow in " + ar.name() + ". Try --precision 40.");
            }
            largest.setPlain(ar.max(largest.getPlain(), ar.abs(value)));
        });
        return ar.toDecimal(largest.getPlain());
    }

    @Override
    public <T> Assembled run(Arithmetic<T> ar, int ruleDegree) {
        Discretization<T> discretization = Discretization.of(ar, problem, ruleDegree);
        if (discretization.numbering().unknowns() == 0) {
            throw new InputException("The problem has no unknowns: every degree of freedom lies on the Dirichlet"
                    + " boundary. Refine the mesh, raise k, or give --boundary neumann.");
        }
        return new Assembled(discretization.pencil(), discretization.numbering());
    }

    @Override
    public List<Figure> figures(Assembled result) {
        var figures = new ArrayList<Figure>();
        addFigures(result.pencil().stiffness(), figures);
        addFigures(result.pencil().mass(), figures);
        return figures;
    }

    @Override
    public DataRule rule() {
        return DataRule.of(problem, List.of());
    }

    private static <T> void addFigures(GlobalMatrix<T> matrix, List<Figure> figures) {
        BigDecimal size = size(matrix);
        matrix.forEachLower((row, column, value) ->
                figures.add(new Figure(matrix.arithmetic().toDecimal(value), size)));
    }
}
