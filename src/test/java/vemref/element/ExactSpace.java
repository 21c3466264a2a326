package vemref.element;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Option;

/**
 * What the degrees of freedom say of the virtual basis functions φ: their integrals against plain monomials x^α, from
 * the definitions and closed formulas. It shares no quadrature, basis or projector with the product, and is meant to run
 * with many digits to spare.
 */
final class ExactSpace<T> {
    /**
     * A facet, with x = origin + ξ frame.
     *
     * @param integrals ∫_f ξ^β
     * @param moments ∫_f ξ^β φ
     */
    private record Side<T>(
            PlainPolynomials<T> plain,
            Matrix<T> origin,
            Matrix<T> frame,
            Matrix<T> normal,
            Matrix<T> integrals,
            Matrix<T> moments,
            int[] dofs) {}

    final ExactPiece<T> piece;
    /** ∫ x^α ∂_a φ, for each axis; right for |α| ≤ k − 1. */
    final List<Matrix<T>> gradientMoments = new ArrayList<>();
    /** a(x^α, x^β). */
    final Matrix<T> energyGram;
    /** a(x^α, φ). */
    final Matrix<T> energies;
    /** The mean that Π∇ keeps, of x^α. */
    final Matrix<T> monomialMeans;
    /** The same of φ. */
    final Matrix<T> means;
    /** The polynomials of the enhancement, as columns. */
    final Matrix<T> enhancing;
    /** b(x^α, φ). */
    final Matrix<T> moments;

    private ExactSpace(
            Method method, Matrix<T> vertices, List<Matrix<T>> simplices, List<Side<T>> sides, int onBoundary) {
        Arithmetic<T> ar = vertices.arithmetic();
        piece = new ExactPiece<>(method, vertices, simplices);
        int n = piece.gram.rows();
        int low = piece.plain.size(method.degree() - 2);
        Matrix<T> known = ar.zeros(n, onBoundary + low);
        Matrix<T> q = piece.momentBasis(method).rows(0, low);
        known.setBlock(0, onBoundary, q.transpose().invertLower().scale(piece.measure));

        Matrix<T> boundary = ar.zeros(n, known.columns());
        for (int a = 0; a < piece.d; a++) {
            gradientMoments.add(piece.plain.derivative(a).transposeTimes(known).scale(ar.of(-1)));
        }
        Matrix<T> overBoundary = ar.zeros(1, n);
        Matrix<T> overFacetMeans = ar.zeros(1, n);
        Matrix<T> facetMeans = ar.zeros(1, known.columns());
        for (Side<T> side : sides) {
            Matrix<T> restriction = piece.plain.substitute(side.plain, side.origin, side.frame);
            Matrix<T> integrals = side.integrals.transposeTimes(restriction);
            overBoundary = overBoundary.plus(integrals);
            overFacetMeans = overFacetMeans.plus(integrals.scale(piece.inverse(integrals.get(0, 0))));
            facetMeans.set(0, side.dofs[0], ar.one());
            Matrix<T> onSide = restriction.transposeTimes(side.moments);
            boundary.addToColumns(side.dofs, ar.one(), onSide);
            for (int a = 0; a < piece.d; a++) {
                gradientMoments.get(a).addToColumns(side.dofs, side.normal.get(0, a), onSide);
            }
        }
        energies = sum(a -> piece.plain.derivative(a).transposeTimes(gradientMoments.get(a)));
        energyGram = sum(a -> piece.plain.derivative(a).transposeTimes(piece.gram.times(piece.plain.derivative(a))));

        String mean = method.text(Option.MEAN);
        if (low > 0 && !mean.endsWith("always")) {
            means = known.row(0);
            monomialMeans = piece.gram.row(0);
        } else if (mean.startsWith("boundary")) {
            means = boundary.row(0);
            monomialMeans = overBoundary;
        } else if (method.isConforming()) {
            means = ar.matrix(1, known.columns(), (row, i) -> ar.of(i < vertices.rows() ? 1 : 0));
            monomialMeans = ar.ones(1, vertices.rows()).times(piece.plain.at(vertices));
        } else {
            means = facetMeans;
            monomialMeans = overFacetMeans;
        }
        Matrix<T> piNabla = Matrix.stack(List.of(monomialMeans, energyGram.rows(1, n)))
                .solve(Matrix.stack(List.of(means, energies.rows(1, n))));

        enhancing =
                (method.text(Option.ENHANCEMENT).equals("monomial") ? piece.scaled : piece.orthonormal).columns(low, n);
        Matrix<T> tests = Matrix.stack(List.of(ar.identity(n).rows(0, low), enhancing.transpose()));
        moments = tests.invertLower()
                .times(Matrix.stack(List.of(known.rows(0, low), enhancing.transposeTimes(piece.gram.times(piNabla)))));
    }

    static <T> ExactSpace<T> of(Arithmetic<T> ar, Method method, Cell cell) {
        Matrix<T> vertices = offsets(
                ar, cell, IntStream.range(0, cell.vertices().size()).boxed().toList());
        return cell.dimension() == 2 ? polygon(method, vertices, List.of()) : polyhedron(method, cell, vertices);
    }

    /** The basis functions of the edge [0, 1] as columns: those of the start, the end and the inner degrees of freedom. */
    static <T> Matrix<T> edgeFunctions(ExactPiece<T> edge, Method method) {
        Arithmetic<T> ar = edge.ar;
        Matrix<T> inner = method.text(Option.EDGE_DOFS).equals("moments")
                ? edge.momentBasis(method).transposeTimes(edge.gram)
                : edge.plain.at(lobatto(ar, method.degree()));
        return Matrix.stack(List.of(edge.plain.at(ar.column(List.of(ar.zero(), ar.one()))), inner))
                .solve(ar.identity(method.degree() + 1));
    }

    static <T> ExactPiece<T> unitEdge(Arithmetic<T> ar, Method method) {
        return new ExactPiece<>(method, ar.column(List.of(ar.zero(), ar.one())), List.of(ar.ones(1, 1)));
    }

    /** The squares of the inner nodes on [−1, 1] are in Abramowitz and Stegun, 25.4.32. */
    private static <T> Matrix<T> lobatto(Arithmetic<T> ar, int k) {
        T root = ar.multiply(ar.sqrt(ar.of(7)), ar.ratio(2, 21));
        List<T> squares =
                switch (k) {
                    case 1 -> List.of();
                    case 2 -> List.of(ar.zero());
                    case 3 -> List.of(ar.ratio(1, 5));
                    case 4 -> List.of(ar.ratio(3, 7), ar.zero());
                    case 5 -> List.of(ar.add(ar.ratio(1, 3), root), ar.subtract(ar.ratio(1, 3), root));
                    default -> throw new IllegalArgumentException("No closed form for k = " + k);
                };
        return ar.matrix(k - 1, 1, (i, j) -> {
            T x = ar.sqrt(squares.get(Math.min(i, k - 2 - i)));
            return ar.scalb(2 * i < k - 1 ? ar.subtract(ar.one(), x) : ar.add(ar.one(), x), -1);
        });
    }

    /** A polygon; if its vertices have numbers, as a face's do, each edge runs from the lower one. */
    private static <T> ExactSpace<T> polygon(Method method, Matrix<T> vertices, List<Integer> numbers) {
        Arithmetic<T> ar = vertices.arithmetic();
        int n = vertices.rows();
        boolean conforming = method.isConforming();
        int inner = method.degree() - (conforming ? 1 : 0);
        int first = conforming ? n : 0;
        ExactPiece<T> edge = unitEdge(ar, method);
        Matrix<T> unitMoments =
                conforming ? edge.gram.times(edgeFunctions(edge, method)) : edge.nonconformingMoments(method);
        var sides = new ArrayList<Side<T>>();
        var triangles = new ArrayList<Matrix<T>>();
        for (int i = 0; i < n; i++) {
            int next = (i + 1) % n;
            boolean reversed = !numbers.isEmpty() && numbers.get(i) > numbers.get(next);
            int from = reversed ? next : i;
            int to = reversed ? i : next;
            Matrix<T> along = vertices.row(next).minus(vertices.row(i));
            Matrix<T> normal = ar.column(List.of(along.get(0, 1), ar.negate(along.get(0, 0))))
                    .transpose();
            int[] dofs = IntStream.concat(
                            conforming ? IntStream.of(from, to) : IntStream.empty(),
                            IntStream.range(first + i * inner, first + (i + 1) * inner))
                    .toArray();
            Matrix<T> frame = vertices.row(to).minus(vertices.row(from));
            sides.add(new Side<>(
                    edge.plain,
                    vertices.row(from),
                    frame,
                    unit(normal),
                    edge.gram.column(0).scale(along.norm()),
                    unitMoments.scale(along.norm()),
                    dofs));
            triangles.add(vertices.selectRows(new int[] {i, next}));
        }
        return new ExactSpace<>(method, vertices, triangles, sides, first + n * inner);
    }

    private static <T> ExactSpace<T> polyhedron(Method method, Cell cell, Matrix<T> vertices) {
        Arithmetic<T> ar = vertices.arithmetic();
        int n = vertices.rows();
        int k = method.degree();
        var edges = new TreeSet<Integer>();
        cell.faces().forEach(face -> IntStream.range(0, face.size()).forEach(i -> edges.add(edge(face, i, n))));
        boolean conforming = method.isConforming();
        int next = conforming ? n + edges.size() * (k - 1) : 0;
        var sides = new ArrayList<Side<T>>();
        var cones = new ArrayList<Matrix<T>>();
        for (List<Integer> face : cell.faces()) {
            var loop = new ArrayList<>(face);
            Collections.rotate(loop, -loop.indexOf(Collections.min(loop, Comparator.naturalOrder())));
            boolean outward = loop.get(1) < loop.get(loop.size() - 1);
            if (!outward) {
                Collections.reverse(loop.subList(1, loop.size()));
            }
            Matrix<T> offsets = offsets(ar, cell, loop);
            Matrix<T> normal = ar.zeros(1, 3);
            for (int i = 2; i < loop.size(); i++) {
                normal = normal.plus(cross(offsets.row(i - 1), offsets.row(i)));
                cones.add(vertices.selectRows(new int[] {face.get(0), face.get(i - 1), face.get(i)}));
            }
            Matrix<T> x = unit(offsets.row(1));
            Matrix<T> frame = Matrix.stack(List.of(x, cross(unit(normal), x)));
            ExactSpace<T> space = polygon(method, offsets.timesTranspose(frame), loop);
            Matrix<T> moments = conforming ? space.moments : space.piece.nonconformingMoments(method);
            var dofs = new ArrayList<>(conforming ? loop : List.<Integer>of());
            for (int i = 0; conforming && i < loop.size(); i++) {
                int first = n + edges.headSet(edge(loop, i, n)).size() * (k - 1);
                IntStream.range(first, first + k - 1).forEach(dofs::add);
            }
            while (dofs.size() < moments.columns()) {
                dofs.add(next++);
            }
            sides.add(new Side<>(
                    space.piece.plain,
                    vertices.row(loop.get(0)),
                    frame,
                    unit(normal).scale(ar.of(outward ? 1 : -1)),
                    space.piece.gram.column(0),
                    moments,
                    dofs.stream().mapToInt(Integer::intValue).toArray()));
        }
        return new ExactSpace<>(method, vertices, cones, sides, next);
    }

    /** A code for a loop's i-th edge that rises in the lexicographic order of sorted pairs. */
    private static int edge(List<Integer> loop, int i, int n) {
        int a = loop.get(i);
        int b = loop.get((i + 1) % loop.size());
        return Math.min(a, b) * n + Math.max(a, b);
    }

    private static <T> Matrix<T> offsets(Arithmetic<T> ar, Cell cell, List<Integer> vertices) {
        return ar.matrix(
                vertices.size(),
                cell.dimension(),
                (i, axis) -> ar.of(cell.vertices()
                        .get(vertices.get(i))
                        .get(axis)
                        .minus(cell.vertices().get(vertices.get(0)).get(axis))));
    }

    private static <T> Matrix<T> cross(Matrix<T> u, Matrix<T> v) {
        int[] first = {1, 2, 0};
        int[] second = {2, 0, 1};
        return u.selectColumns(first)
                .columnDots(v.selectColumns(second))
                .minus(u.selectColumns(second).columnDots(v.selectColumns(first)));
    }

    private static <T> Matrix<T> unit(Matrix<T> u) {
        return u.scale(u.arithmetic().divide(u.arithmetic().one(), u.norm()));
    }

    private Matrix<T> sum(IntFunction<Matrix<T>> term) {
        return IntStream.range(0, piece.d).mapToObj(term).reduce(Matrix::plus).orElseThrow();
    }
}
