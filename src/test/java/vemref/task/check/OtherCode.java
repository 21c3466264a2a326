package vemref.task.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import vemref.base.Progress;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.problem.options.Settings;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.Submissions;
import vemref.task.check.read.SubmittedCell;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Stage;

/** Plays another code: our matrices, changed at will, listed in another order and rounded for print. */
final class OtherCode<T> {
    /** How the code lists a polygon's degrees of freedom. */
    enum Listing {
        EDGE_BY_EDGE,
        ALONG_THE_LOOP,
        NODE_BY_NODE,
        SHUFFLED
    }

    final Arithmetic<T> ar;
    final Cell cell;
    final Method method;
    final Element<T> element;

    private final Map<MatrixKind, Matrix<T>> matrices = new EnumMap<>(MatrixKind.class);
    private List<List<Rational>> vertices;

    OtherCode(Arithmetic<T> ar, Cell cell, Method method) {
        this.ar = ar;
        this.cell = cell;
        this.method = method;
        this.vertices = cell.vertices();
        this.element = new ElementFactory<>(ar, method).on(cell);
        matrices.put(MatrixKind.STIFFNESS, element.stiffness().matrix());
        matrices.put(MatrixKind.MASS, element.mass().matrix());
    }

    Matrix<T> matrix(MatrixKind kind) {
        return matrices.get(kind);
    }

    OtherCode<T> only(MatrixKind kind) {
        matrices.keySet().retainAll(List.of(kind));
        return this;
    }

    OtherCode<T> change(MatrixKind kind, UnaryOperator<Matrix<T>> change) {
        matrices.put(kind, change.apply(matrices.get(kind)));
        return this;
    }

    /** Takes new degrees of freedom, of which ours are the given matrix times. */
    OtherCode<T> changeDofs(Matrix<T> toOurs) {
        matrices.replaceAll((kind, matrix) -> toOurs.transposeTimes(matrix.times(toOurs)));
        return this;
    }

    /** Lists the degrees of freedom anew. A polyhedron and the nonconforming space keep our order unless it is shuffled. */
    OtherCode<T> list(Listing listing, boolean clockwise, Random random) {
        int size = element.space().size();
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        if (cell.dimension() == 2 && method.isConforming()) {
            if (clockwise) {
                turnRound();
            }
            int n = vertices.size();
            int inner = method.degree() - 1;
            for (int i = 0; i < n; i++) {
                order.set(listing == Listing.ALONG_THE_LOOP ? i * (inner + 1) : i, i);
                for (int j = 0; j < inner; j++) {
                    int place =
                            switch (listing) {
                                case ALONG_THE_LOOP -> i * (inner + 1) + 1 + j;
                                case NODE_BY_NODE -> n + j * n + i;
                                default -> n + i * inner + j;
                            };
                    order.set(place, n + i * inner + j);
                }
            }
        }
        if (listing == Listing.SHUFFLED) {
            Collections.shuffle(order, random);
        }
        return changeDofs(
                ar.identity(size).selectColumns(order.stream().mapToInt(i -> i).toArray()));
    }

    Judgement check(int digits) {
        var rounded = new EnumMap<Stage, List<List<BigDecimal>>>(Stage.class);
        matrices.forEach((kind, matrix) -> rounded.put(
                kind.stage(),
                IntStream.range(0, matrix.rows())
                        .mapToObj(i -> IntStream.range(0, matrix.rows())
                                .mapToObj(j -> ar.toDecimal(matrix.get(i, j)).round(new MathContext(digits)))
                                .toList())
                        .toList()));
        var submission = CellSubmission.of(
                "theirs",
                new SubmittedCell(vertices, cell.faces()),
                Settings.DEFAULT.with(Option.K, method.degree()),
                rounded,
                List.of());
        return Check.of(Submissions.of(submission), false, Progress.NONE);
    }

    /** The cell as a check takes it: counter-clockwise from the first vertex listed. */
    Cell cellAsRead() {
        var loop = new ArrayList<>(cell.vertices());
        Collections.rotate(loop, -loop.indexOf(vertices.get(0)));
        return new Cell(loop, cell.faces());
    }

    /** The change of degrees of freedom that a check has found. */
    Matrix<T> fromRows(Judgement judgement) {
        List<?> rows = (List<?>) judgement.details().get("rows");
        return ar.matrix(rows.size(), rows.size(), (dof, row) -> {
            int signed = (Integer) rows.get(dof);
            return ar.of(Math.abs(signed) == row + 1 ? Integer.signum(signed) : 0);
        });
    }

    static double tolerance(Judgement judgement, MatrixKind kind) {
        return Double.parseDouble((String) ((Map<?, ?>) judgement.details().get(kind.toString())).get("tolerance"));
    }

    /** Lists the vertices backwards. Each edge then runs the other way: nodes swap, and odd moments change sign. */
    private void turnRound() {
        int n = vertices.size();
        int inner = method.degree() - 1;
        boolean nodes = method.text(Option.EDGE_DOFS).equals("lobatto");
        Matrix<T> toOurs = ar.identity(element.space().size());
        toOurs.setBlock(0, 0, ar.zeros(n * (inner + 1), n * (inner + 1)));
        for (int i = 0; i < n; i++) {
            toOurs.set(n - 1 - i, i, ar.one());
            for (int j = 0; j < inner; j++) {
                int ours = n + Math.floorMod(n - 2 - i, n) * inner + (nodes ? inner - 1 - j : j);
                toOurs.set(ours, n + i * inner + j, ar.of(nodes || j % 2 == 0 ? 1 : -1));
            }
        }
        changeDofs(toOurs);
        vertices = new ArrayList<>(vertices);
        Collections.reverse(vertices);
    }
}
