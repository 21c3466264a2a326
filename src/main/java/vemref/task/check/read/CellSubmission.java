package vemref.task.check.read;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.element.Dof;
import vemref.element.Element;
import vemref.element.Form;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.polynomial.Basis;
import vemref.polynomial.Geometry;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.PlacedElement;
import vemref.problem.options.Settings;
import vemref.problem.precision.DataRule;
import vemref.task.oracle.DofNames;
import vemref.task.oracle.LocalMatrix;
import vemref.task.oracle.UnitCell;

/** Another code's cell and local matrices, found to fit together and brought to unit size. */
public final class CellSubmission {
    /** The intermediate matrices, in the order in which they are computed. */
    public static final List<LocalMatrix> STAGES = List.copyOf(EnumSet.range(LocalMatrix.D, LocalMatrix.PI_ZERO));

    /** Those, and the final matrices. */
    static final List<LocalMatrix> MATRICES = Stream.concat(
                    STAGES.stream(), Stream.of(LocalMatrix.STIFFNESS, LocalMatrix.MASS))
            .toList();

    /** The options of the problem with which a cell's matrices are not those of the diffusion and the density alone. */
    private static final List<Option<?>> LOWER_ORDER = List.of(Option.POTENTIAL, Option.ROBIN, Option.STEKLOV);

    /** Coordinates with fewer digits are taken as exact, however short the matrices' entries are. */
    private static final int FEWEST_ROUNDED_DIGITS = 5;

    private static final int DOUBLE_DIGITS = 16;

    /** Granting more would hide an error of 1e-5 in the matrices of every cell that is far from the origin. */
    private static final double MOST_SHOELACE_LOSS = 3e-8;

    /** A check makes some hundred products of N × N matrices. */
    private static final int MOST_DOFS = 2000;

    private final String name;
    private final Settings settings;
    private final List<List<Rational>> listedVertices;
    private final List<List<Integer>> listedFaces;
    private final Mesh mesh;
    private final UnitCell unit;
    private final int degree;
    private final Optional<Problem> coefficients;
    private final Map<SpaceKind, Integer> dofCounts;
    private final List<SubmittedStage> stages = new ArrayList<>();
    private final Map<PrintedPrecision, Double> uncertainties = new ConcurrentHashMap<>();

    /** The listed coordinates at unit size, with the digits that they were written with. */
    private final List<BigDecimal> coordinates;

    private int size;
    private final List<SubmittedMatrix> matrices = new ArrayList<>();

    /**
     * Checks the input.
     *
     * @param faces loops of vertex numbers from 0, or from 1 if none is 0; empty for a polygon
     * @param settings k, and what is stated of the coefficients and the method
     * @param given some of {@link #MATRICES}, row by row, with the digits that were written
     */
    public CellSubmission(
            String name,
            List<List<Rational>> vertices,
            List<List<Integer>> faces,
            Settings settings,
            Map<LocalMatrix, List<List<BigDecimal>>> given) {
        this.name = name;
        this.settings = settings;
        this.degree = settings.method().degree();
        int base = faces.stream().flatMap(List::stream).anyMatch(vertex -> vertex <= 0) ? 0 : 1;
        this.listedVertices = vertices;
        this.listedFaces = faces.stream()
                .map(loop -> loop.stream().map(vertex -> vertex - base).toList())
                .toList();
        this.mesh = build(base);
        this.unit = UnitCell.of(withWholeFaces(mesh.cell(0)));
        var context = new MathContext(PrintedPrecision.EXACT_DIGITS);
        this.coordinates = vertices.stream()
                .flatMap(List::stream)
                .map(x -> x.toBigDecimal(context).stripTrailingZeros().scaleByPowerOfTen(-unit.exponent()))
                .toList();
        this.dofCounts = dofCounts(degree);
        if (given.isEmpty()) {
            throw new InputException("There is nothing to check: give some of " + CheckFile.RESULTS + ".");
        }
        if (settings.method().isMixed() || LOWER_ORDER.stream().anyMatch(settings::gives)) {
            throw new InputException(
                    "Local matrices are checked for the conforming and the nonconforming space, with a diffusion and a"
                            + " density alone. Leave out the other terms, or check the assembled matrices or the eigenvalues.");
        }
        Choices data = settings.given().only(List.of(Option.K, Option.DIFFUSION, Option.DENSITY)::contains);
        this.coefficients = data.has(Option.DIFFUSION) || data.has(Option.DENSITY)
                ? Optional.of(new Settings(data).problem(mesh))
                : Optional.empty();
        for (LocalMatrix matrix : MATRICES) {
            Optional.ofNullable(given.get(matrix))
                    .map(rows -> shaped(matrix, rows))
                    .ifPresent(rows -> {
                        IntUnaryOperator shift = row -> -unit.exponent() * matrix.lengthPower(mesh.dimension(), row);
                        if (STAGES.contains(matrix)) {
                            stages.add(new SubmittedStage(matrix, rows, shift));
                        } else {
                            matrices.add(
                                    new SubmittedMatrix(MatrixKind.valueOf(matrix.name()), rows, shift.applyAsInt(0)));
                        }
                    });
        }
    }

    /** Where it came from, for messages. */
    public String name() {
        return name;
    }

    public Settings settings() {
        return settings;
    }

    /** The options of the method that were stated, by name or by a preset. */
    public Choices statedMethod() {
        Choices stated = Choices.NONE;
        for (Option<?> option : Option.ofMethod()) {
            boolean implied =
                    settings.gives(Option.PRESET) || (option.equals(Option.MASS) && settings.gives(Option.TAU));
            stated = settings.gives(option) || implied
                    ? stated.withText(option, settings.method().text(option))
                    : stated;
        }
        return stated;
    }

    /** The number of degrees of freedom; 0 if no matrix has any. */
    public int size() {
        return size;
    }

    /** Whether a space has that many. */
    public boolean fits(SpaceKind space) {
        return size == 0 || dofCounts.getOrDefault(space, 0) == size;
    }

    /** The intermediate matrices that were given. */
    public List<SubmittedStage> stages() {
        return stages;
    }

    public Optional<SubmittedStage> stage(LocalMatrix matrix) {
        return stages.stream().filter(stage -> stage.name() == matrix).findFirst();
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
        T length = ar.of(Rational.of(BigDecimal.ONE.scaleByPowerOfTen(unit.exponent())));
        Matrix<T> origin = ar.matrix(
                1,
                mesh.dimension(),
                (row, axis) -> ar.of(listedVertices.get(listedNumber(0)).get(axis)));
        var placed = new PlacedElement<>(
                element,
                points -> Geometry.translate(points.scale(length), origin),
                DataRule.of(coefficients.get(), List.of()).degree());
        LocalForms<T> forms = LocalForms.of(coefficients.get().terms(0), placed, length);
        return kind == MatrixKind.STIFFNESS ? forms.stiffness() : forms.mass();
    }

    /** The cell is 10 to this power times as large as {@link #cell}. */
    public int exponent() {
        return unit.exponent();
    }

    /** A facet, by the file's vertex numbers. */
    public String facetName(int facet) {
        List<Integer> loop = mesh.dimension() == 2
                ? List.of(facet, (facet + 1) % listedVertices.size())
                : cell().faces().get(facet);
        return loop.stream().map(vertex -> String.valueOf(listedNumber(vertex))).collect(Collectors.joining("-"));
    }

    /** The cell at unit size, counter-clockwise or with outward faces. */
    public Cell cell() {
        return unit.cell();
    }

    public int degree() {
        return degree;
    }

    /** The final matrices that were given, the stiffness first. */
    public List<SubmittedMatrix> matrices() {
        return matrices;
    }

    public List<List<Integer>> listedFaces() {
        return listedFaces;
    }

    /** The index in the file's list of one of the cell's vertices. */
    public int listedNumber(int vertex) {
        return mesh.cellVertices().get(0, vertex);
    }

    /** Whether faces are so far from plane that the element depends on how they are flattened. */
    public boolean isBent() {
        return mesh.faceCount() != listedFaces.size();
    }

    public boolean isClockwise() {
        return mesh.dimension() == 2
                && listedNumber(1) > listedNumber(cell().vertices().size() - 1);
    }

    /** What one of our degrees of freedom is, with the file's vertex numbers. */
    public String meaning(Method method, int number) {
        Dof dof = Dof.of(cell(), method).get(number);
        var listed = new Dof(
                dof.kind(), dof.vertices().stream().map(this::listedNumber).toList(), dof.index());
        return DofNames.meaning(listed, method, mesh.dimension());
    }

    /**
     * How far, at unit size, the vertices behind a matrix may lie from those in the file. Coordinates that are about as
     * long as the entries may have been rounded as these were; all have been rounded to the code's arithmetic.
     */
    public double vertexUncertainty(PrintedPrecision entries) {
        return uncertainties.computeIfAbsent(entries, this::measureUncertainty);
    }

    private double measureUncertainty(PrintedPrecision entries) {
        double uncertainty = Math.min(shoelaceLoss(entries), MOST_SHOELACE_LOSS);
        PrintedPrecision format = PrintedPrecision.of(coordinates);
        boolean rounded =
                format.digits() >= Math.max(FEWEST_ROUNDED_DIGITS, Math.min(entries.digits(), DOUBLE_DIGITS) - 1);
        for (BigDecimal x : coordinates) {
            // Where the arithmetic cannot resolve the cell where it is, the code must have moved it first.
            double stored = entries.epsilon() * Math.abs(x.doubleValue());
            uncertainty = Math.max(uncertainty, stored < PrintedPrecision.MOST_ROUND_OFF ? stored : 0);
            uncertainty = Math.max(uncertainty, rounded ? format.unit(x) / 2 : 0);
        }
        return uncertainty;
    }

    /** The usual formula for a centroid, applied to the coordinates as they are, loses the cube of their size. */
    public double shoelaceLoss(PrintedPrecision entries) {
        double distance = listedVertices.get(0).stream()
                .mapToDouble(x -> Math.abs(x.doubleValue()))
                .max()
                .orElseThrow();
        return entries.epsilon() * Math.pow(distance / Math.pow(10, unit.exponent()), 3);
    }

    private Mesh build(int base) {
        int d = listedFaces.isEmpty() ? 2 : 3;
        var draft = new MeshDraft(d);
        draft.firstIndex(d == 2 ? 0 : base);
        for (List<Rational> vertex : listedVertices) {
            if (vertex.size() != d && (vertex.size() != 3 || vertex.get(2).signum() != 0)) {
                throw new InputException("The vertex " + vertex + " must have " + d + " coordinates: 'vertices' has one"
                        + " vertex in each row, and a polyhedron needs 'faces' too.");
            }
            draft.addVertex(vertex.toArray(Rational[]::new));
        }
        if (d == 2) {
            draft.addPolygon(IntStream.range(0, listedVertices.size()).toArray(), 1, 0);
        } else {
            draft.addPolyhedron(
                    listedFaces.stream()
                            .map(loop -> loop.stream().mapToInt(i -> i).toArray())
                            .toArray(int[][]::new),
                    1,
                    0);
        }
        Mesh built = draft.build();
        if (d == 3 && listedFaces.stream().flatMap(List::stream).distinct().count() != listedVertices.size()) {
            throw new InputException("Each of the " + listedVertices.size() + " vertices must belong to a face.");
        }
        return built;
    }

    /** A mesh splits faces that are bent, as by the rounding of their vertices. The other code had them whole. */
    private Cell withWholeFaces(Cell built) {
        if (built.faces().size() == listedFaces.size()) {
            return built;
        }
        var faces = new ArrayList<List<Integer>>();
        for (List<Integer> loop : listedFaces) {
            var outward = new ArrayList<>(loop);
            boolean asListed = built.faces().stream()
                    .filter(part ->
                            part.stream().allMatch(vertex -> vertex >= listedVertices.size() || loop.contains(vertex)))
                    .anyMatch(part -> part.contains(loop.get(0))
                            && part.get((part.indexOf(loop.get(0)) + 1) % part.size())
                                    .equals(loop.get(1)));
            if (!asListed) {
                Collections.reverse(outward);
            }
            faces.add(outward);
        }
        return new Cell(listedVertices, faces);
    }

    /** The rows, once they are found to have the size of the matrix. One that is stored transposed is turned round. */
    private List<List<BigDecimal>> shaped(LocalMatrix matrix, List<List<BigDecimal>> rows) {
        String field = "'" + matrix.field() + "'";
        int columns =
                matrix.rows() == matrix.columns() ? rows.size() : rows.get(0).size();
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).size() != columns) {
                throw new InputException(field + " must have " + columns + " entries in each of its " + rows.size()
                        + " rows, but row " + (i + 1) + " has " + rows.get(i).size() + ".");
            }
        }
        int polynomials = Basis.size(mesh.dimension(), degree);
        boolean dofRows = matrix.rows() == LocalMatrix.Axis.DOFS;
        int dofs = dofRows ? rows.size() : columns;
        int other = dofRows ? columns : rows.size();
        if (STAGES.contains(matrix) && other != polynomials) {
            if (dofs != polynomials) {
                throw new InputException(field + " is " + rows.size() + " by " + columns + ", but there are "
                        + polynomials + " monomials for k = " + degree + ".");
            }
            return shaped(
                    matrix,
                    IntStream.range(0, columns)
                            .mapToObj(j -> rows.stream().map(row -> row.get(j)).toList())
                            .toList());
        }
        if (dofRows || matrix.columns() == LocalMatrix.Axis.DOFS) {
            requireDofs(field, dofs);
        }
        return rows;
    }

    private void requireDofs(String field, int dofs) {
        if (!dofCounts.containsValue(dofs) || (size > 0 && dofs != size)) {
            String hint = "Give the local matrix over all of them, before boundary conditions or condensation.";
            for (int k = 1; k <= Limits.DEGREE && Collections.min(dofCounts(k).values()) <= dofs; k++) {
                hint = k != degree && dofCounts(k).containsValue(dofs) ? "That size fits k = " + k + "." : hint;
            }
            throw new InputException(field + " has the size " + dofs + ", but this cell has "
                    + (size > 0 ? size : dofCounts.getOrDefault(SpaceKind.CONFORMING, 0))
                    + " degrees of freedom for k = " + degree
                    + ". " + hint);
        }
        size = Limits.require("The number of degrees of freedom", dofs, 1, MOST_DOFS);
    }

    private Map<SpaceKind, Integer> dofCounts(int k) {
        return Option.SPACE.choices().stream()
                .filter(space -> space != SpaceKind.MIXED)
                .collect(Collectors.toMap(
                        space -> space,
                        space -> Dof.of(cell(), Method.of(k).with(Option.SPACE, space))
                                .size()));
    }
}
