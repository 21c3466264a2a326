package vemref.task.certify.order;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.LocalMatrices;
import vemref.problem.assembly.Numbering;
import vemref.problem.options.Settings;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;
import vemref.task.certify.Setup;
import vemref.task.study.Lists;

/**
 * The discrete eigenvalues on M × M mirrored copies of a small mesh of the unit square, for any M, at the cost of one
 * copy. Copies of one square make {@code square:quad:M}, and copies of a Voronoi mesh make a Voronoi mesh.
 *
 * <p>The mesh is symmetric about each line between two copies. So the discrete mode of sin(nπx) sin(mπy), or of the
 * cosines, is on every copy a combination of the same four functions, which stand for the products of (cos, sin)(nπx) and
 * (cos, sin)(mπy) on the first copy. They are coupled only on its sides: each pair points along (1, 0) on the near side,
 * and along (cos θ, sin θ) on the far one, with θ = nπ/M or mπ/M. A stationary Rayleigh quotient under these constraints is
 * the discrete eigenvalue. Nothing is approximated, and {@link Tiling} compares it with the assembled problem.
 */
final class MirroredMesh<T> {
    /** Double-double keeps 31 digits of the local matrices, and monomials of degree 4 lose six of them. */
    static final double ROUND_OFF = 1e-25;

    private static final int FUNCTIONS = 4;

    /** Where a degree of freedom lies along one axis. */
    private enum Side {
        NEAR,
        FAR,
        BETWEEN
    }

    private final Arithmetic<T> ar;
    private final List<LocalMatrices<T>> locals;
    private final List<List<Side>> sides;
    private final int[] starts;
    private final int[] unknowns;
    private final Numbering numbering;
    private final SparsityPattern pattern;

    private MirroredMesh(Arithmetic<T> ar, Mesh tile, Method method) {
        this.ar = ar;
        Problem free = Settings.DEFAULT.with(Setup.NEUMANN).problem(tile).with(method);
        Discretization<T> discretization = Discretization.of(ar, free);
        numbering = discretization.numbering();
        locals = Parallel.map(tile.cellCount(), cell -> discretization.local(cell));
        sides = Lists.map(
                numbering.describe(), unknown -> List.of(side(tile, unknown.dof(), 0), side(tile, unknown.dof(), 1)));

        // A clique is one function on one cell. On a side, the two functions of a pair share an unknown.
        starts = new int[FUNCTIONS * locals.size() + 1];
        double[] centres = new double[2 * FUNCTIONS * locals.size()];
        var numbers = new HashMap<Integer, Integer>();
        var list = new ArrayList<Integer>();
        for (int clique = 0; clique + 1 < starts.length; clique++) {
            for (int place : numbering.of(clique / FUNCTIONS)) {
                int key = place;
                for (int axis = 0; axis < 2; axis++) {
                    key = 2 * key + (sides.get(place).get(axis) == Side.BETWEEN ? sine(clique, axis) : 0);
                }
                numbers.putIfAbsent(key, numbers.size());
                list.add(numbers.get(key));
            }
            starts[clique + 1] = list.size();
            for (int axis = 0; axis < 2; axis++) {
                centres[2 * clique + axis] = 2 * sine(clique, axis)
                        + tile.approximate(tile.cellVertices().get(clique / FUNCTIONS, 0), axis);
            }
        }
        unknowns = list.stream().mapToInt(Integer::intValue).toArray();
        pattern = SparsityPattern.ofCliques(numbers.size(), starts, unknowns, 2, centres);
    }

    static MirroredMesh<?> of(Mesh tile, Method method) {
        return new MirroredMesh<>(Arithmetics.doubleDouble(), tile, method);
    }

    /** The mesh of so many copies a side, in full. */
    static Mesh assembled(Mesh tile, int copies) {
        var draft = new MeshDraft(2);
        var numbers = new HashMap<List<Rational>, Integer>();
        for (int copy = 0; copy < copies * copies; copy++) {

            for (int cell = 0; cell < tile.cellCount(); cell++) {
                int[] loop = tile.cellVertices().list(cell).clone();
                for (int i = 0; i < loop.length; i++) {
                    Rational x = copied(tile.coordinate(loop[i], 0), copy % copies, copies);
                    Rational y = copied(tile.coordinate(loop[i], 1), copy / copies, copies);
                    loop[i] = numbers.computeIfAbsent(List.of(x, y), point -> draft.addVertex(x, y));
                }
                draft.addPolygon(loop, 1, 0);
            }
        }
        return draft.build();
    }

    private static Rational copied(Rational coordinate, int copy, int copies) {
        Rational mirrored = copy % 2 == 0 ? coordinate : Rational.ONE.minus(coordinate);
        return mirrored.plus(Rational.of(copy)).dividedBy(Rational.of(copies));
    }

    /** The relative error of the mode's eigenvalue on so many copies a side, which must exceed n + m and be neither 2n nor 2m. */
    BigDecimal error(SquareMode mode, int copies) {
        List<T> angles = Lists.map(List.of(mode.n(), mode.m()), index -> ar.multiply(ar.pi(), ar.ratio(index, copies)));
        List<List<T>> far = Lists.map(angles, angle -> List.of(ar.cos(angle), ar.sin(angle)));
        List<Matrix<T>> weights = IntStream.range(0, starts.length - 1)
                .mapToObj(clique -> weights(clique, far))
                .toList();
        var pencil = new Pencil<>(
                assemble(LocalMatrices::stiffness, weights),
                assemble(LocalMatrices::mass, weights),
                ar.zeros(pattern.size(), 0));
        // The indices M − n and M − m meet the same constraints as n and m, and on few copies give lower eigenvalues.
        int aliases = (int) Stream.of(mode.n(), copies - mode.n())
                .flatMap(n -> Stream.of(mode.m(), copies - mode.m()).map(m -> new SquareMode(n, m)))
                .filter(alias -> alias.level() < mode.level())
                .count();
        Matrix<T> vector = Eigensolver.lowest(pencil, aliases + 1).vectors().column(aliases);

        // As in Modes, each cell first takes a constant from the function, so that nothing large cancels in the energy.
        T energy = ar.zero();
        T mass = ar.zero();
        for (int clique = 0; clique < weights.size(); clique++) {
            LocalMatrices<T> local = locals.get(clique / FUNCTIONS);
            Matrix<T> u = vector.selectRows(Arrays.copyOfRange(unknowns, starts[clique], starts[clique + 1]))
                    .scaleRows(weights.get(clique));
            Matrix<T> v = u.minus(local.constant().scale(u.get(0, 0)));
            energy = ar.add(energy, v.transposeTimes(local.stiffness().times(v)).get(0, 0));
            mass = ar.add(mass, u.transposeTimes(local.mass().times(u)).get(0, 0));
        }
        T exact = ar.add(ar.power(angles.get(0), 2), ar.power(angles.get(1), 2));
        return ar.toDecimal(ar.subtract(ar.divide(energy, ar.multiply(mass, exact)), ar.one()));
    }

    /** What each local degree of freedom of a clique is of its unknown. */
    private Matrix<T> weights(int clique, List<List<T>> far) {
        int[] places = numbering.of(clique / FUNCTIONS);
        return ar.matrix(places.length, 1, (i, unused) -> {
            T weight = ar.one();
            for (int axis = 0; axis < 2; axis++) {
                weight = switch (sides.get(places[i]).get(axis)) {
                    case NEAR -> sine(clique, axis) == 0 ? weight : ar.zero();
                    case FAR -> ar.multiply(weight, far.get(axis).get(sine(clique, axis)));
                    case BETWEEN -> weight;
                };
            }
            return weight;
        });
    }

    private SparseMatrix<T> assemble(Function<LocalMatrices<T>, Matrix<T>> form, List<Matrix<T>> weights) {
        List<Matrix<T>> weighted = IntStream.range(0, weights.size())
                .mapToObj(clique -> form.apply(locals.get(clique / FUNCTIONS))
                        .scaleRows(weights.get(clique))
                        .scaleColumns(weights.get(clique)))
                .toList();
        return SparseMatrix.assemble(ar, pattern, weighted::get, clique -> ar.one());
    }

    /** 1 if the clique's function stands for the sine along the axis, and 0 for the cosine. */
    private static int sine(int clique, int axis) {
        return (clique >> axis) & 1;
    }

    private static Side side(Mesh tile, Dof dof, int axis) {
        List<Rational> coordinates = Lists.map(dof.vertices(), vertex -> tile.coordinate(vertex, axis));
        if (Set.copyOf(coordinates).equals(Set.of(Rational.ZERO))) {
            return Side.NEAR;
        }
        return Set.copyOf(coordinates).equals(Set.of(Rational.ONE)) ? Side.FAR : Side.BETWEEN;
    }
}
