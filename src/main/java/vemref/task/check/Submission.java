package vemref.task.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;
import vemref.polynomial.Polytope;
import vemref.task.oracle.DofNames;
import vemref.task.oracle.UnitCell;

/** Another code's cell and local matrices, found to fit together and brought to unit size. */
public final class Submission {
    /** Coordinates with fewer digits are taken as exact, however short the matrices' entries are. */
    private static final int FEWEST_ROUNDED_DIGITS = 5;

    private static final int DOUBLE_DIGITS = 16;

    /** Granting more would hide an error of 1e-5 in the matrices of every cell that is far from the origin. */
    private static final double MOST_SHOELACE_LOSS = 3e-8;

    /** A check makes some hundred products of N × N matrices. */
    private static final int MOST_DOFS = 2000;

    private final List<List<Rational>> listedVertices;
    private final List<List<Integer>> listedFaces;
    private final Mesh mesh;
    private final UnitCell unit;
    private final int degree;
    private final List<SubmittedMatrix> matrices = new ArrayList<>();

    /**
     * Checks the input.
     *
     * @param faces loops of vertex numbers from 0, or from 1 if none is 0; empty for a polygon
     * @param given one or both matrices, row by row, with the digits that were written
     */
    public Submission(
            List<List<Rational>> vertices,
            List<List<Integer>> faces,
            int degree,
            Map<MatrixKind, List<List<BigDecimal>>> given) {
        this.degree = Limits.require("The degree k", degree, 1, Limits.DEGREE);
        int base = faces.stream().flatMap(List::stream).anyMatch(vertex -> vertex <= 0) ? 0 : 1;
        this.listedVertices = vertices;
        this.listedFaces = faces.stream()
                .map(loop -> loop.stream().map(vertex -> vertex - base).toList())
                .toList();
        this.mesh = build(base);
        this.unit = UnitCell.of(withWholeFaces(mesh.cell(0)));
        if (given.isEmpty()) {
            throw new InputException("There is nothing to check: give 'stiffness', 'mass' or both, or 'eigenvalues'.");
        }
        for (MatrixKind role : MatrixKind.values()) {
            List<List<BigDecimal>> rows = given.get(role);
            if (rows != null) {
                requireSize(role, rows);
                matrices.add(new SubmittedMatrix(role, rows, -unit.exponent() * role.lengthPower(mesh.dimension())));
            }
        }
    }

    /** The cell at unit size, counter-clockwise or with outward faces. */
    Cell cell() {
        return unit.cell();
    }

    int degree() {
        return degree;
    }

    /** The matrices, the stiffness first. */
    List<SubmittedMatrix> matrices() {
        return matrices;
    }

    List<List<Integer>> listedFaces() {
        return listedFaces;
    }

    /** The place in the file's list of one of the cell's vertices. */
    int listedNumber(int vertex) {
        return mesh.cellVertices().get(0, vertex);
    }

    /** Whether faces are so far from plane that the element depends on how they are flattened. */
    boolean isBent() {
        return mesh.faceCount() != listedFaces.size();
    }

    boolean isClockwise() {
        return mesh.dimension() == 2
                && listedNumber(1) > listedNumber(cell().vertices().size() - 1);
    }

    /** The measure of the cell at its true size, given the piece that it is at unit size. */
    <T> double measure(Polytope<T> piece) {
        return piece.vertices().arithmetic().toDouble(piece.measure())
                * Math.pow(10, mesh.dimension() * unit.exponent());
    }

    /** What one of our degrees of freedom is, with the file's vertex numbers. */
    String meaning(Method method, int number) {
        Dof dof = Dof.of(cell(), method).get(number);
        var listed = new Dof(
                dof.kind(), dof.vertices().stream().map(this::listedNumber).toList(), dof.index());
        return DofNames.meaning(listed, method, mesh.dimension());
    }

    /**
     * How far, at unit size, the vertices behind a matrix may lie from those in the file. Coordinates that are about as
     * long as the entries may have been rounded as these were; all have been rounded to the code's arithmetic.
     */
    double vertexUncertainty(PrintedPrecision entries) {
        var context = new MathContext(PrintedPrecision.EXACT_DIGITS);
        double uncertainty = Math.min(shoelaceLoss(entries), MOST_SHOELACE_LOSS);
        List<BigDecimal> coordinates = listedVertices.stream()
                .flatMap(List::stream)
                .map(x -> x.toBigDecimal(context).stripTrailingZeros().scaleByPowerOfTen(-unit.exponent()))
                .toList();
        PrintedPrecision format = PrintedPrecision.of(coordinates);
        boolean rounded =
                format.digits() >= Math.max(FEWEST_ROUNDED_DIGITS, Math.min(entries.digits(), DOUBLE_DIGITS) - 1);
        for (BigDecimal x : coordinates) {
            // Where the arithmetic cannot resolve the cell at its place, the code must have moved it first.
            double stored = entries.epsilon() * Math.abs(x.doubleValue());
            uncertainty = Math.max(uncertainty, stored < Tolerance.MOST_ROUND_OFF ? stored : 0);
            uncertainty = Math.max(uncertainty, rounded ? format.unit(x) / 2 : 0);
        }
        return uncertainty;
    }

    /** The usual formula for a centroid, applied to the coordinates as they are, loses the cube of their size. */
    double shoelaceLoss(PrintedPrecision entries) {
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

    private void requireSize(MatrixKind role, List<List<BigDecimal>> rows) {
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).size() != rows.size()) {
                throw new InputException("'" + role + "' must be square, but it has " + rows.size() + " rows, and row "
                        + (i + 1) + " has " + rows.get(i).size() + " entries.");
            }
        }
        if (rows.size() != dofCount(degree)) {
            String hint = "Give the local matrix over all of them, before boundary conditions or condensation.";
            for (int k = 1; k <= Limits.DEGREE && dofCount(k) <= rows.size(); k++) {
                hint = dofCount(k) == rows.size() ? "That size fits k = " + k + "." : hint;
            }
            throw new InputException("'" + role + "' has " + rows.size() + " rows, but this cell has "
                    + dofCount(degree) + " degrees of freedom for k = " + degree + ". " + hint);
        }
        Limits.require("The number of degrees of freedom", rows.size(), 1, MOST_DOFS);
    }

    private int dofCount(int k) {
        return Dof.of(cell(), Method.of(k)).size();
    }
}
