package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vemref.base.Parallel;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.topology.IndexLists;
import vemref.number.Rational;
import vemref.problem.Problem;
import vemref.problem.equation.Tensor;

/**
 * Sorts the cells into classes that share one element. A cell's shape is the cell moved to the origin and scaled by a
 * power of two to a size near 1, both exactly. So sharing changes no digit, and no element sees a tiny or a huge cell.
 */
final class CongruentCells {
    /**
     * What an element is computed on.
     *
     * @param backwards the polygon's edges that run against its loop
     */
    record Shape(Cell cell, BitSet backwards) {}

    /**
     * All that a cell's local matrices depend on.
     *
     * @param offsets the coordinates of the other vertices, relative to the first
     * @param medium tells apart cells whose diffusion differs by more than a factor
     */
    private record Key(List<Rational> offsets, List<List<Integer>> faces, BitSet backwards, long medium) {
        int exponent() {
            int exponent = Integer.MIN_VALUE;
            for (Rational offset : offsets) {
                exponent = offset.signum() == 0 ? exponent : Math.max(exponent, offset.exponent());
            }
            return exponent;
        }

        Key scaledDown(int exponent) {
            var scaled = new ArrayList<>(offsets);
            scaled.replaceAll(offset -> offset.scalb(-exponent));
            return new Key(scaled, faces, backwards, medium);
        }
    }

    private record Match(Group group, int exponent) {}

    private static final class Group {
        private int number = -1;
        private int size;
    }

    private static final int CHUNK = 2048;

    private final Problem problem;
    private final Mesh mesh;
    /** Whether the diffusion is a number in every region. */
    private final boolean scalar;

    private final int[] shapeOf;
    private final int[] exponents;
    private final List<int[]> members = new ArrayList<>();

    CongruentCells(Problem problem) {
        this.problem = problem;
        this.mesh = problem.mesh();
        this.scalar = problem.diffusion().isPiecewiseScalar();
        int cells = mesh.cellCount();
        shapeOf = new int[cells];
        exponents = new int[cells];
        Map<Key, Group> known = new ConcurrentHashMap<>();
        Group[] groups = new Group[cells];
        Parallel.run((cells + CHUNK - 1) / CHUNK, chunk -> {
            // In a structured mesh most cells are copies of one nearby, and need no scaling to be recognised.
            var nearby = new HashMap<Key, Match>();
            for (int cell = chunk * CHUNK; cell < Math.min(cells, (chunk + 1) * CHUNK); cell++) {
                Match match = nearby.computeIfAbsent(key(cell), key -> {
                    int exponent = key.exponent();
                    return new Match(known.computeIfAbsent(key.scaledDown(exponent), shape -> new Group()), exponent);
                });
                groups[cell] = match.group;
                exponents[cell] = match.exponent;
            }
        });
        Arrays.stream(groups).forEach(group -> group.size++);
        for (int cell = 0; cell < cells; cell++) {
            Group group = groups[cell];
            if (group.number < 0) {
                group.number = members.size();
                members.add(new int[group.size]);
                group.size = 0;
            }
            shapeOf[cell] = group.number;
            members.get(group.number)[group.size++] = cell;
        }
    }

    int count() {
        return members.size();
    }

    /** The number of the cell's shape. */
    int of(int cell) {
        return shapeOf[cell];
    }

    /** The cell is its shape times 2 to this power. */
    int exponent(int cell) {
        return exponents[cell];
    }

    /** The cells of a shape, rising. The array is not a copy. */
    int[] members(int shape) {
        return members.get(shape);
    }

    Shape get(int shape) {
        int cell = members(shape)[0];
        Key key = key(cell).scaledDown(exponents[cell]);
        int d = mesh.dimension();
        var vertices = new ArrayList<>(List.of(Collections.nCopies(d, Rational.ZERO)));
        for (int i = 0; i < key.offsets.size(); i += d) {
            vertices.add(key.offsets.subList(i, i + d));
        }
        return new Shape(new Cell(vertices, key.faces), key.backwards);
    }

    private Key key(int cell) {
        IndexLists corners = mesh.cellVertices();
        int d = mesh.dimension();
        var offsets = new Rational[d * (corners.length(cell) - 1)];
        for (int axis = 0; axis < d; axis++) {
            Rational origin = mesh.coordinate(corners.get(cell, 0), axis);
            // The corners of a box have two values on each axis, and so need one subtraction.
            Rational last = origin;
            Rational offset = Rational.ZERO;
            for (int i = 1; i < corners.length(cell); i++) {
                Rational x = mesh.coordinate(corners.get(cell, i), axis);
                boolean moved = !x.equals(origin);
                if (moved && !x.equals(last)) {
                    last = x;
                    offset = x.minus(origin);
                }
                offsets[d * (i - 1) + axis] = moved ? offset : Rational.ZERO;
            }
        }
        return new Key(Arrays.asList(offsets), mesh.faces(cell), backwards(cell), scalar ? 0 : medium(cell));
    }

    /**
     * Only odd moments on a polygon's edges need an element of their own for each direction. Values at nodes are just
     * numbered backwards, and a polyhedron's edges already run as the mesh's do.
     */
    private BitSet backwards(int cell) {
        var backwards = new BitSet(0);
        Method method = problem.method();
        if (mesh.dimension() == 2 && method.degree() > 2 && Dof.onEdges(method) == Dof.Kind.EDGE_MOMENT) {
            int[] loop = mesh.cellVertices().list(cell);
            for (int i = 0; i < loop.length; i++) {
                backwards.set(i, loop[i] > loop[(i + 1) % loop.length]);
            }
        }
        return backwards;
    }

    private long medium(int cell) {
        Tensor K = problem.diffusion().in(mesh.region(cell));
        if (K.isNumber()) {
            return 0;
        }
        return K.isConstant() ? 2L * mesh.region(cell) + 1 : 2L * cell + 2;
    }
}
