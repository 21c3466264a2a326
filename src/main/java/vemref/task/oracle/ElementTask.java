package vemref.task.oracle;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.base.Limits;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Form;
import vemref.element.Space;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.precision.Computation;
import vemref.problem.precision.DataRule;

/** The task of computing the local matrices of one cell of a problem, with polynomials in the scaled monomials. */
public record ElementTask(Problem problem, int number) implements Computation<ElementTask.Matrices> {
    /**
     * The matrices as decimals, row by row, free of the arithmetic that gave them.
     *
     * @param enlargement the cell's ℓ of {@code --enlarge}
     */
    public record Matrices(Map<LocalMatrix, List<List<BigDecimal>>> entries, int enlargement) {
        List<List<BigDecimal>> get(LocalMatrix name) {
            return Objects.requireNonNull(entries.get(name));
        }

        List<BigDecimal> flat(LocalMatrix name) {
            return get(name).stream().flatMap(List::stream).toList();
        }

        /** The entry from which a matrix's digits count. A stabilization may vanish, so it takes that of its sum. */
        BigDecimal size(LocalMatrix name) {
            LocalMatrix sum = LocalMatrix.valueOf(name.name().replace("_STABILIZATION", ""));
            return flat(sum).stream().map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max);
        }
    }

    /** Checks the cell's number. */
    public ElementTask {
        Limits.require("The cell's number", number, 0, problem.mesh().cellCount() - 1);
    }

    public Cell cell() {
        return problem.mesh().cell(number);
    }

    @Override
    public <T> Matrices run(Arithmetic<T> ar, int ruleDegree) {
        // A user's stabilization sees the cell at its true size and place.
        List<Rational> zero = Collections.nCopies(cell().dimension(), Rational.ZERO);
        UnitCell unit = problem.method().hasCustomStabilization() ? new UnitCell(cell(), 0, zero) : UnitCell.of(cell());
        Element<T> element = new ElementFactory<>(ar, problem.method()).on(unit.cell());
        Space<T> space = element.space();
        Map<LocalMatrix, Matrix<T>> matrices = inBasis(space, space.fromMonomials(), space.toMonomials());
        LocalForms<T> forms = unit.forms(problem.terms(number), element, ruleDegree, placed -> placed);
        Form<T> a = forms.stiffness();
        matrices.put(LocalMatrix.STIFFNESS_CONSISTENCY, a.consistency().symmetricPart());
        matrices.put(LocalMatrix.STIFFNESS_STABILIZATION, a.stabilization().symmetricPart());
        matrices.put(LocalMatrix.STIFFNESS, a.matrix());
        Form<T> b = forms.mass();
        matrices.put(LocalMatrix.MASS_CONSISTENCY, b.consistency().symmetricPart());
        matrices.put(LocalMatrix.MASS_STABILIZATION, b.stabilization().symmetricPart());
        matrices.put(LocalMatrix.MASS, b.matrix());
        var entries = new EnumMap<LocalMatrix, List<List<BigDecimal>>>(LocalMatrix.class);
        matrices.forEach((name, matrix) -> entries.put(name, atTrueSize(name, matrix, unit)));
        return new Matrices(entries, element.enlargement());
    }

    @Override
    public List<Figure> figures(Matrices result) {
        var figures = new ArrayList<Figure>();
        for (LocalMatrix name : LocalMatrix.values()) {
            BigDecimal size = result.size(name);
            result.flat(name).forEach(entry -> figures.add(new Figure(entry, size)));
        }
        return figures;
    }

    @Override
    public DataRule rule() {
        return DataRule.of(problem, List.of());
    }

    /**
     * The intermediate matrices in the basis m = p S, where p is the working basis and m starts with a constant. Each
     * polynomial index of a matrix takes a factor S or S⁻¹.
     */
    public static <T> Map<LocalMatrix, Matrix<T>> inBasis(Space<T> space, Matrix<T> S, Matrix<T> inverse) {
        // Row 0 of B is the mean, which belongs to no polynomial and takes no part in the change of basis.
        Matrix<T> B = S.rows(1, S.rows()).transposeTimes(space.B().rows(1, S.rows()));
        B.setBlock(0, 0, space.B().row(0));
        Matrix<T> D = space.D().times(S);

        var matrices = new EnumMap<LocalMatrix, Matrix<T>>(LocalMatrix.class);
        matrices.put(LocalMatrix.D, D);
        matrices.put(LocalMatrix.B, B);
        matrices.put(LocalMatrix.G, B.times(D));
        matrices.put(LocalMatrix.H, S.transposeTimes(space.H().times(S)).symmetricPart());
        matrices.put(LocalMatrix.C, S.transposeTimes(space.H().times(space.piZero())));
        matrices.put(LocalMatrix.PI_NABLA, inverse.times(space.piNabla()));
        matrices.put(LocalMatrix.PI_ZERO, inverse.times(space.piZero()));
        return matrices;
    }

    private static <T> List<List<BigDecimal>> atTrueSize(LocalMatrix name, Matrix<T> matrix, UnitCell unit) {
        Arithmetic<T> ar = matrix.arithmetic();
        if (!ar.isFinite(matrix.maxAbs())) {
            throw new ComputationException(
                    "The matrix " + name.field() + " overflows in " + ar.name() + ". Try --digits.");
        }
        IntFunction<List<BigDecimal>> row = i -> IntStream.range(0, matrix.columns())
                .mapToObj(j -> ar.toDecimal(matrix.get(i, j)).scaleByPowerOfTen(unit.shift(name, i)))
                .toList();
        return IntStream.range(0, matrix.rows()).mapToObj(row).toList();
    }
}
