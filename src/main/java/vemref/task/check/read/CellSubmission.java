package vemref.task.check.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.element.Dof;
import vemref.element.Element;
import vemref.element.Form;
import vemref.element.Method;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.polynomial.Basis;
import vemref.polynomial.Geometry;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.PlacedElement;
import vemref.problem.options.Settings;
import vemref.problem.precision.DataRule;
import vemref.task.oracle.LocalMatrix;

/** Another code's local matrices on one cell, found to have the right sizes. */
public final class CellSubmission {
    /** The intermediate matrices, in the order in which a code computes them: C is made from piNabla. */
    public static final List<LocalMatrix> STAGES = List.of(
            LocalMatrix.D,
            LocalMatrix.B,
            LocalMatrix.G,
            LocalMatrix.H,
            LocalMatrix.PI_NABLA,
            LocalMatrix.C,
            LocalMatrix.PI_ZERO);
    /** The stages and the two final matrices. */
    public static final List<LocalMatrix> MATRICES = Stream.concat(
                    STAGES.stream(), Stream.of(LocalMatrix.STIFFNESS, LocalMatrix.MASS))
            .toList();
    /** A check makes some hundred products of N × N matrices. */
    private static final int MOST_DOFS = 2000;

    private static final List<SpaceKind> SPACES = List.of(SpaceKind.CONFORMING, SpaceKind.NONCONFORMING);

    private final String name;
    private final SubmittedCell cell;
    private final Settings settings;
    private final Map<LocalMatrix, List<List<BigDecimal>>> rows = new EnumMap<>(LocalMatrix.class);
    private final List<SubmittedMatrix> all = new ArrayList<>();
    private final Optional<Problem> coefficients;
    private final Map<MatrixKind, Sampling> samplings;
    private final List<Integer> dofCounts;
    private int size;

    /** The settings hold k and what is stated of the coefficients and the method. The rows keep the digits that were written. */
    public CellSubmission(
            String name, SubmittedCell cell, Settings settings, Map<LocalMatrix, List<List<BigDecimal>>> given) {
        this(name, cell, settings, given, false, Map.of());
    }

    private CellSubmission(
            String name,
            SubmittedCell cell,
            Settings settings,
            Map<LocalMatrix, List<List<BigDecimal>>> given,
            boolean single,
            Map<MatrixKind, Sampling> samplings) {
        this.name = name;
        this.cell = cell;
        this.settings = settings;
        this.samplings = samplings;
        this.dofCounts = dofCounts(degree());
        if (given.isEmpty()) {
            throw new InputException("There is nothing to check: give some of " + CheckFile.RESULTS + ".");
        }
        if (settings.method().isMixed()
                || Stream.of(Option.POTENTIAL, Option.ROBIN, Option.STEKLOV).anyMatch(settings::gives)) {
            throw new InputException(
                    "Local matrices are checked for the conforming and the nonconforming space, with a diffusion and a"
                            + " density alone. Leave out the other terms, or check the assembled matrices or the eigenvalues.");
        }
        var data = new Settings(settings.given().only(List.of(Option.K, Option.DIFFUSION, Option.DENSITY)::contains));
        boolean hasData = data.gives(Option.DIFFUSION) || data.gives(Option.DENSITY);
        this.coefficients = hasData ? Optional.of(data.problem(cell.mesh())) : Optional.empty();

        var formats = new LinkedHashMap<LocalMatrix, PrintedPrecision>();
        for (LocalMatrix matrix : MATRICES.stream().filter(given::containsKey).toList()) {
            List<List<BigDecimal>> shaped = shaped(matrix, given.getOrDefault(matrix, List.of()));
            List<BigDecimal> numbers = shaped.stream().flatMap(List::stream).toList();
            rows.put(matrix, shaped);
            formats.put(matrix, PrintedPrecision.of(numbers));
        }
        // One matrix in single precision spoils all that are made from it, whatever their type.
        boolean anySingle = single || formats.values().stream().anyMatch(PrintedPrecision::isSingle);
        formats.forEach((matrix, format) -> all.add(SubmittedMatrix.of(
                matrix,
                rows.getOrDefault(matrix, List.of()),
                anySingle ? format.asSingle() : format,
                row -> -cell.exponent() * matrix.lengthPower(cell.dimension(), row))));
    }

    /** The same numbers, taken to come from single precision, if they are too short to show whether they do. */
    public Optional<CellSubmission> inSinglePrecision() {
        boolean may = all.stream().anyMatch(given -> given.printed().mayBeSingle());
        return may ? Optional.of(new CellSubmission(name, cell, settings, rows, true, samplings)) : Optional.empty();
    }

    /** The same numbers, taken to come from a code that evaluates the coefficients of these matrices so. */
    public CellSubmission sampled(Map<MatrixKind, Sampling> other) {
        return new CellSubmission(name, cell, settings, rows, false, other);
    }

    /** Where it came from, for messages. */
    public String name() {
        return name;
    }

    public SubmittedCell cell() {
        return cell;
    }

    public Settings settings() {
        return settings;
    }

    public int degree() {
        return settings.given().orDefault(Option.K);
    }

    /** The number of degrees of freedom; 0 if no matrix has any. */
    public int size() {
        return size;
    }

    /** Whether a space has that many. */
    public boolean fits(SpaceKind space) {
        return size == 0 || dofCounts.get(SPACES.indexOf(space)) == size;
    }

    /** The intermediate matrices that were given, in the order of {@link #STAGES}. */
    public List<SubmittedMatrix> stages() {
        return all.stream().filter(given -> STAGES.contains(given.name())).toList();
    }

    /** The final matrices that were given, the stiffness first. */
    public List<SubmittedMatrix> matrices() {
        return all.stream().filter(given -> !STAGES.contains(given.name())).toList();
    }

    public Optional<SubmittedMatrix> get(LocalMatrix matrix) {
        return all.stream().filter(given -> given.name() == matrix).findFirst();
    }

    public boolean has(LocalMatrix matrix) {
        return rows.containsKey(matrix);
    }

    /** Whether a diffusion or a density is stated. */
    public boolean hasCoefficients() {
        return coefficients.isPresent();
    }

    /** One form of an element on the cell of unit size, with the coefficients that are stated. */
    public <T> Form<T> form(MatrixKind kind, Element<T> element) {
        if (coefficients.isEmpty()) {
            return kind.form(element);
        }
        Arithmetic<T> ar = element.arithmetic();
        T length = ar.of(Rational.of(BigDecimal.ONE.scaleByPowerOfTen(cell.exponent())));
        Matrix<T> origin = cell.origin(ar);
        int ruleDegree = DataRule.of(coefficients.get(), List.of()).degree();
        var placed =
                new PlacedElement<>(element, points -> Geometry.translate(points.scale(length), origin), ruleDegree);
        Sampling sampling = samplings.getOrDefault(kind, Sampling.EVERYWHERE);
        return kind.form(LocalForms.of(coefficients.get().terms(0), sampling.of(placed), length));
    }

    /** The rows, once they are found to have the size of the matrix. One that is stored transposed is turned round. */
    private List<List<BigDecimal>> shaped(LocalMatrix matrix, List<List<BigDecimal>> given) {
        String field = "'" + matrix.field() + "'";
        int columns =
                matrix.rows() == matrix.columns() ? given.size() : given.get(0).size();
        for (int i = 0; i < given.size(); i++) {
            if (given.get(i).size() != columns) {
                throw new InputException(field + " must have " + columns + " entries in each of its " + given.size()
                        + " rows, but row " + (i + 1) + " has " + given.get(i).size() + ".");
            }
        }
        int monomials = Basis.size(cell.dimension(), degree());
        boolean dofRows = matrix.rows() == LocalMatrix.Axis.DOFS;
        int dofs = dofRows ? given.size() : columns;
        if (STAGES.contains(matrix) && (dofRows ? columns : given.size()) != monomials) {
            if (dofs != monomials) {
                throw new InputException(field + " is " + given.size() + " by " + columns + ", but there are "
                        + monomials + " monomials for k = " + degree() + ".");
            }
            IntFunction<List<BigDecimal>> column =
                    j -> given.stream().map(row -> row.get(j)).toList();
            return shaped(matrix, IntStream.range(0, columns).mapToObj(column).toList());
        }
        if (dofRows || matrix.columns() == LocalMatrix.Axis.DOFS) {
            requireDofs(field, dofs);
        }
        return given;
    }

    private void requireDofs(String field, int dofs) {
        if (!dofCounts.contains(dofs) || (size > 0 && dofs != size)) {
            String hint = "Give the local matrix over all of them, before boundary conditions or condensation.";
            for (int k = 1; k <= Limits.DEGREE && Collections.min(dofCounts(k)) <= dofs; k++) {
                hint = k != degree() && dofCounts(k).contains(dofs) ? "That size fits k = " + k + "." : hint;
            }
            int expected = size > 0 ? size : dofCounts.get(0);
            throw new InputException(field + " has the size " + dofs + ", but this cell has " + expected
                    + " degrees of freedom for k = " + degree() + ". " + hint);
        }
        size = Limits.require("The number of degrees of freedom", dofs, 1, MOST_DOFS);
    }

    /** The number of degrees of freedom in each of the {@link #SPACES}. */
    private List<Integer> dofCounts(int k) {
        return SPACES.stream()
                .map(space -> Dof.of(cell.unit(), Method.of(k).with(Option.SPACE, space))
                        .size())
                .toList();
    }
}
