package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.base.Parallel;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.tuned.lanes.Lanes;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.Term;
import vemref.sparse.kernel.ColumnBlocks;

/** Computes elements and local matrices for {@link TunedAssembly}: once for each shape, and small polygons in batches. */
final class CellElements<T> {
    /** An element is kept whole if it has this many cells. Others are computed again, which saves much memory. */
    private static final int WORTH_KEEPING = 4;

    /** Polygons go into {@link Lanes} if their vertices times k are at most this. Larger elements gain little. */
    private static final int SMALL = 24;

    /** The lanes of a batch. A triangle at k = 1 takes 9 µs alone, 3.4 µs in a batch of 32, and 2.4 µs in one of 128. */
    private static final int NARROW = 32;

    private static final int WIDE = 128;

    /** The fewest polygons that are worth filling the lanes for. */
    private static final int FEWEST_IN_LANES = NARROW / 3;

    /** So many cells are searched at a time for polygons of one kind. */
    private static final int CHUNK = 2048;

    /** What the local matrices depend on besides the shape: the terms, and if the terms say so, the size or the cell itself. */
    record SharingKey(List<Term> terms, int exponent, int cell) {
        static final int ANY_CELL = -1;
    }

    /** Polygons of one kind take the same steps to their local matrices. */
    private record Kind(SharingKey sharingKey, List<Integer> triangles, int vertices, BitSet backwards) {}

    private record InLanes(Lanes lanes, ElementFactory<double[]> elements) {}

    private record Member<T>(int place, int cell, ElementFactory.Outline<T> outline) {}

    private final Arithmetic<T> ar;
    private final Problem problem;
    private final int ruleDegree;
    private final CongruentCells shapes;
    private final ElementFactory<T> elements;
    private final Map<Integer, InLanes> byWidth = new ConcurrentHashMap<>();
    private final Map<Integer, Lazy<Element<T>>> kept = new ConcurrentHashMap<>();

    CellElements(Arithmetic<T> ar, Problem problem, int ruleDegree, CongruentCells shapes) {
        this.ar = ar;
        this.problem = problem;
        this.ruleDegree = ruleDegree;
        this.shapes = shapes;
        elements = new ElementFactory<>(ar, problem.method());
    }

    SharingKey sharingKey(int cell) {
        List<Term> terms = problem.terms(cell);
        boolean sized = false;
        for (Term term : terms) {
            if (term.dependsOnPosition()) {
                return new SharingKey(List.of(), 0, cell);
            }
            sized |= LocalForms.excessPower(term, problem.mesh().dimension()) != 0;
        }
        return new SharingKey(terms, sized ? shapes.exponent(cell) : 0, SharingKey.ANY_CELL);
    }

    Element<T> element(int cell) {
        Supplier<Element<T>> compute = () -> shapes.shape(cell).element(elements);
        int shape = shapes.classes().of(cell);
        return shapes.classes().size(shape) < WORTH_KEEPING
                ? compute.get()
                : kept.computeIfAbsent(shape, unused -> new Lazy<>(compute)).get();
    }

    /** Computes the matrices of the cells on their shapes in parallel, and hands each over with its place in the list. */
    void locals(int[] cells, ObjIntConsumer<LocalMatrices<T>> receiver) {
        boolean[] done = inLanes(cells, receiver);
        int[] rest =
                IntStream.range(0, cells.length).filter(place -> !done[place]).toArray();
        Parallel.run(rest.length, i -> receiver.accept(alone(cells[rest[i]]), rest[i]));
    }

    LocalMatrices<T> alone(int cell) {
        return LocalMatrices.onShape(problem, cell, element(cell), shapes.exponent(cell), ruleDegree);
    }

    /**
     * The matrices of a small polygon in double cost far more in calls than in operations, so polygons of one kind are
     * computed together. It returns which of the cells were computed.
     */
    boolean[] inLanes(int[] cells, ObjIntConsumer<LocalMatrices<T>> receiver) {
        boolean[] done = new boolean[cells.length];
        if (!ar.equals(Arithmetics.doubles())
                || problem.mesh().dimension() != 2
                || problem.method().hasCustomStabilization()
                || cells.length < FEWEST_IN_LANES) {
            return done;
        }
        Parallel.run(
                (cells.length + CHUNK - 1) / CHUNK,
                chunk -> byKind(cells, chunk * CHUNK).forEach((kind, members) -> {
                    for (int start = 0, width; members.size() - start >= FEWEST_IN_LANES; start += width) {
                        // The matrices of a wide batch of larger elements would not stay in the cache.
                        width = members.size() - start >= WIDE
                                        && kind.vertices * problem.method().degree() <= SMALL / 2
                                ? WIDE
                                : NARROW;
                        List<Member<T>> batch = members.subList(start, Math.min(members.size(), start + width));
                        together(kind, batch, width).ifPresent(packed -> {
                            for (int lane = 0; lane < batch.size(); lane++) {
                                receiver.accept(unpack(packed, lane), batch.get(lane).place);
                                done[batch.get(lane).place] = true;
                            }
                        });
                    }
                }));
        return done;
    }

    private Map<Kind, List<Member<T>>> byKind(int[] cells, int start) {
        var kinds = new HashMap<Kind, List<Member<T>>>();
        for (int i = start; i < Math.min(cells.length, start + CHUNK); i++) {
            int vertices = problem.mesh().cellVertices().length(cells[i]);
            if (vertices * problem.method().degree() > SMALL) {
                continue;
            }
            ScaledCell shape = shapes.shape(cells[i]);
            SharingKey key = sharingKey(cells[i]);
            if (key.cell != SharingKey.ANY_CELL) {
                continue;
            }
            ElementFactory.Outline<T> outline;
            try {
                outline = elements.outline(ar.matrix(
                        vertices,
                        2,
                        (row, axis) ->
                                row == 0 ? ar.zero() : ar.of(shape.offsets().get(2 * row - 2 + axis))));
            } catch (ArithmeticException flat) {
                continue;
            }
            var corners = new ArrayList<Integer>();
            outline.triangles().forEach(triangle -> Collections.addAll(corners, triangle[0], triangle[1], triangle[2]));
            kinds.computeIfAbsent(new Kind(key, corners, vertices, shape.backwards()), unused -> new ArrayList<>())
                    .add(new Member<>(i, cells[i], outline));
        }
        return kinds;
    }

    /** The matrices of a batch, or none if its cells take different branches or one of them fails. */
    private Optional<LocalMatrices<double[]>> together(Kind kind, List<Member<T>> batch, int width) {
        InLanes in = byWidth.computeIfAbsent(width, unused -> {
            var lanes = new Lanes(width);
            return new InLanes(lanes, new ElementFactory<>(lanes, problem.method()));
        });
        var outlines = new ElementFactory.Outline<>(
                in.lanes.pack(
                        batch.stream().map(member -> member.outline.vertices()).toList()),
                batch.get(0).outline.triangles());
        int cell = batch.get(0).cell;
        try {
            Element<double[]> element = in.elements.on(outlines, kind.backwards::get);
            return Optional.of(LocalMatrices.onShape(problem, cell, element, shapes.exponent(cell), ruleDegree));
        } catch (ArithmeticException | ComputationException | InputException diverged) {
            return Optional.empty();
        }
    }

    private LocalMatrices<T> unpack(LocalMatrices<double[]> packed, int lane) {
        var parts = new EnumMap<FormPart, Matrix<T>>(FormPart.class);
        packed.parts().forEach((part, A) -> parts.put(part, ColumnBlocks.in(ar, Lanes.unpack(A, lane))));
        Matrix<T> constant = ColumnBlocks.in(ar, Lanes.unpack(packed.constant(), lane));
        return new LocalMatrices<>(parts, constant, ar.exactly(packed.defect()[lane]), packed.enlargement());
    }
}
