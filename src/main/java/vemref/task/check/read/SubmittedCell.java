package vemref.task.check.read;

import static vemref.number.backend.Arithmetics.doubles;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;
import vemref.task.oracle.DofNames;
import vemref.task.oracle.UnitCell;

/** Another code's polygon or polyhedron, validated and brought to unit size. */
public final class SubmittedCell {
    /** Coordinates with fewer digits are taken as exact, however short the matrices' entries are. */
    private static final int FEWEST_ROUNDED_DIGITS = 5;
    /** Granting more would hide an error of 1e-5 in the matrices of every cell that is far from the origin. */
    private static final double MOST_SHOELACE_LOSS = 3e-8;

    private final List<List<Rational>> vertices;

    /** The faces as the file lists them, from 0. */
    public final List<List<Integer>> faces;

    /** The cell at unit size, counter-clockwise or with outward faces. */
    public final UnitCell unit;

    /** The cell at its true size and place. */
    final Mesh mesh;

    /** The faces are loops of vertex numbers from 0, or from 1 if none is 0. A polygon has none. */
    public SubmittedCell(List<List<Rational>> vertices, List<List<Integer>> faces) {
        int base = firstIndex(faces);
        this.vertices = vertices;
        this.faces = faces.stream()
                .map(loop -> loop.stream().map(i -> i - base).toList())
                .toList();
        List<List<Integer>> loops = faces.isEmpty()
                ? List.of(IntStream.range(0, vertices.size()).boxed().toList())
                : faces;
        this.mesh = draft(faces.isEmpty() ? 2 : 3, vertices, List.of(loops), cell -> 1)
                .build();
        if (loops.stream().flatMap(List::stream).distinct().count() != vertices.size()) {
            throw new InputException("Each of the " + vertices.size() + " vertices must belong to a face.");
        }
        this.unit = UnitCell.of(isBent() ? withWholeFaces(mesh.cell(0)) : mesh.cell(0));
    }

    /** A mesh in d dimensions. Each cell is one loop or a list of faces, with vertex numbers from 0 or from 1. */
    static MeshDraft draft(
            int d, List<List<Rational>> vertices, List<List<List<Integer>>> cells, IntUnaryOperator region) {
        int base = firstIndex(cells.stream().flatMap(List::stream).toList());
        var draft = new MeshDraft(d);
        draft.firstIndex(base);
        for (List<Rational> vertex : vertices) {
            if (vertex.size() != d && (vertex.size() != 3 || vertex.get(2).signum() != 0)) {
                throw new InputException("The vertex " + vertex + " must have " + d
                        + " coordinates: 'vertices' has one vertex in each row, and a polyhedron needs 'faces' too.");
            }
            draft.addVertex(vertex.toArray(Rational[]::new));
        }
        for (int i = 0; i < cells.size(); i++) {
            int[][] loops = cells.get(i).stream()
                    .map(loop -> loop.stream().mapToInt(vertex -> vertex - base).toArray())
                    .toArray(int[][]::new);
            if (d == 2) {
                draft.addPolygon(Stream.of(loops).flatMapToInt(Arrays::stream).toArray(), region.applyAsInt(i), 0);
            } else {
                draft.addPolyhedron(loops, region.applyAsInt(i), 0);
            }
        }
        return draft;
    }

    private static int firstIndex(List<List<Integer>> loops) {
        return loops.stream().flatMap(List::stream).anyMatch(vertex -> vertex <= 0) ? 0 : 1;
    }

    public int dimension() {
        return mesh.dimension();
    }

    /** The index in the file's list of one of the cell's vertices. */
    public int listedNumber(int vertex) {
        return mesh.cellVertices().get(0, vertex);
    }

    /** Whether faces are so far from plane that the element depends on how they are flattened. */
    public boolean isBent() {
        return mesh.faceCount() != faces.size();
    }

    public boolean isClockwise() {
        return dimension() == 2 && listedNumber(1) > listedNumber(vertices.size() - 1);
    }

    /** A facet, by the file's vertex numbers. */
    public String facetName(int facet) {
        List<Integer> loop = dimension() == 2
                ? List.of(facet, (facet + 1) % vertices.size())
                : unit.cell().faces().get(facet);
        return loop.stream().map(vertex -> String.valueOf(listedNumber(vertex))).collect(Collectors.joining("-"));
    }

    /** The description of one of our degrees of freedom, with the file's vertex numbers. */
    public String meaning(Method method, int number) {
        return DofNames.meaning(Dof.of(unit.cell(), method).get(number), this::listedNumber, method, unit.cell());
    }

    /**
     * How far, at unit size, the vertices behind a matrix may lie from those in the file. Coordinates that are about as
     * long as the entries may have been rounded for print as those were, and all were rounded to the code's arithmetic.
     */
    public double vertexUncertainty(PrintedPrecision entries) {
        var context = new MathContext(PrintedPrecision.EXACT_DIGITS);
        List<BigDecimal> coordinates = vertices.stream()
                .flatMap(List::stream)
                .map(x -> x.toBigDecimal(context).stripTrailingZeros().scaleByPowerOfTen(-unit.exponent()))
                .toList();
        PrintedPrecision format = PrintedPrecision.of(coordinates);
        int alike = Math.min(entries.digits() - 1, doubles().digits());
        boolean rounded = format.digits() >= Math.max(FEWEST_ROUNDED_DIGITS, alike);
        double uncertainty = Math.min(shoelaceLoss(entries), MOST_SHOELACE_LOSS);
        for (BigDecimal x : coordinates) {
            // If the arithmetic cannot resolve the cell where it lies, the code must have moved it first.
            double stored = entries.epsilon() * Math.abs(x.doubleValue());
            uncertainty = Math.max(uncertainty, stored < PrintedPrecision.MOST_ROUND_OFF ? stored : 0);
            uncertainty = Math.max(uncertainty, rounded ? format.unit(x, 0) / 2 : 0);
        }
        return uncertainty;
    }

    /** The usual formula for the centroid loses the cube of the cell's distance from the origin, relative to its size. */
    public double shoelaceLoss(PrintedPrecision entries) {
        double distance = Collections.max(vertices.get(0), Comparator.comparing(Rational::abs))
                .abs()
                .doubleValue();
        return entries.epsilon() * Math.pow(distance / Math.pow(10, unit.exponent()), 3);
    }

    /** A mesh splits faces that are bent, as by the rounding of their vertices. The other code kept them whole. */
    private Cell withWholeFaces(Cell built) {
        var whole = new ArrayList<List<Integer>>();
        for (List<Integer> loop : faces) {
            var outward = new ArrayList<>(loop);
            boolean asListed = built.faces().stream()
                    .filter(part -> part.stream().allMatch(i -> i >= vertices.size() || loop.contains(i)))
                    .filter(part -> part.contains(loop.get(0)))
                    .anyMatch(part -> loop.get(1).equals(part.get((part.indexOf(loop.get(0)) + 1) % part.size())));
            if (!asListed) {
                Collections.reverse(outward);
            }
            whole.add(outward);
        }
        return new Cell(vertices, whole);
    }
}
