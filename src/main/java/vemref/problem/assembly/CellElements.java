package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.base.Parallel;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.ElementFactory.Outline;
import vemref.mesh.topology.IntList;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.tuned.lanes.Lanes;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.Term;

/** Computes elements and local matrices for {@link TunedAssembly}: once for each shape, and small polygons in batches. */
final class CellElements<T> {
    /** An element is kept whole if it has this many cells. Others are computed again, which saves much memory. */
    private static final int WORTH_KEEPING = 4;

    /** Polygons go into {@link Lanes} if their vertices times k are at most this. Larger elements gain little. */
    private static final int SMALL = 24;

    /** The lanes of a batch: many for the smallest elements, and fewer where the matrices would not stay in the cache. */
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

    /** Polygons that take the same steps to their local matrices, with their places in a list of cells. */
    private record Kind<T>(SharingKey key, BitSet backwards, List<Outline<T>> outlines, IntList places) {
        boolean holds(SharingKey otherKey, BitSet otherBackwards, Outline<T> other) {
            Outline<T> first = outlines.get(0);
            boolean same = first.vertices().rows() == other.vertices().rows()
                    && first.triangles().size() == other.triangles().size();
            for (int i = 0; same && i < first.triangles().size(); i++) {
                same = Arrays.equals(first.triangles().get(i), other.triangles().get(i));
            }
            return same && backwards.equals(otherBackwards) && key.equals(otherKey);
        }
    }

    private record InLanes(Lanes lanes, ElementFactory<double[]> elements) {}

    private final Arithmetic<T> ar;
    private final Problem problem;
    private final int ruleDegree;
    private final CongruentCells shapes;
    private final ElementFactory<T> elements;
    private final @Nullable List<Term> commonTerms;
    private final Map<Integer, InLanes> byWidth = new ConcurrentHashMap<>();
    private final Map<Integer, Lazy<Element<T>>> kept = new ConcurrentHashMap<>();

    CellElements(Arithmetic<T> ar, Problem problem, int ruleDegree, CongruentCells shapes) {
        this.ar = ar;
        this.problem = problem;
        this.ruleDegree = ruleDegree;
        this.shapes = shapes;
        elements = new ElementFactory<>(ar, problem.method());
        commonTerms = problem.equation().hasUniformTerms(problem.boundary()) ? problem.terms(0) : null;
    }

    SharingKey sharingKey(int cell) {
        List<Term> terms = commonTerms == null ? problem.terms(cell) : commonTerms;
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

    /**
     * Computes the matrices of the cells on their shapes, in parallel. The receiver gets those of one cell with its place
     * in the list, or those of several in {@link Lanes}, with the place of each.
     */
    void locals(int[] cells, BiConsumer<LocalMatrices<?>, int[]> receiver) {
        boolean[] done = new boolean[cells.length];
        // The matrices of a small polygon in double cost far more in calls than in operations.
        if (ar.equals(Arithmetics.doubles())
                && problem.mesh().dimension() == 2
                && !problem.method().hasCustomStabilization()
                && cells.length >= FEWEST_IN_LANES) {
            Parallel.run((cells.length + CHUNK - 1) / CHUNK, chunk -> {
                for (Kind<T> kind : kinds(cells, chunk * CHUNK)) {
                    inBatches(kind, cells, receiver.andThen((local, places) -> markDone(done, places)));
                }
            });
        }
        int[] rest =
                IntStream.range(0, cells.length).filter(place -> !done[place]).toArray();
        Parallel.run(rest.length, i -> receiver.accept(alone(cells[rest[i]]), new int[] {rest[i]}));
    }

    private static void markDone(boolean[] done, int[] places) {
        for (int place : places) {
            done[place] = true;
        }
    }

    LocalMatrices<T> alone(int cell) {
        return LocalMatrices.onShape(problem, cell, element(cell), shapes.exponent(cell), ruleDegree);
    }

    /** The kinds among the small polygons of one chunk. */
    private List<Kind<T>> kinds(int[] cells, int start) {
        var kinds = new ArrayList<Kind<T>>();
        for (int place = start; place < Math.min(cells.length, start + CHUNK); place++) {
            if (problem.mesh().cellVertices().length(cells[place])
                            * problem.method().degree()
                    <= SMALL) {
                addToItsKind(cells[place], place, kinds);
            }
        }
        return kinds;
    }

    private void addToItsKind(int cell, int place, List<Kind<T>> kinds) {
        ScaledCell shape = shapes.shape(cell);
        SharingKey key = sharingKey(cell);
        if (key.cell != SharingKey.ANY_CELL) {
            return;
        }
        Matrix<T> vertices = ar.zeros(shape.offsets().size() / 2 + 1, 2);
        for (int i = 0; i < shape.offsets().size(); i++) {
            vertices.set(1 + i / 2, i % 2, ar.of(shape.offsets().get(i)));
        }
        Outline<T> outline;
        try {
            outline = elements.outline(vertices);
        } catch (ArithmeticException flat) {
            return;
        }
        int found = 0;
        while (found < kinds.size() && !kinds.get(found).holds(key, shape.backwards(), outline)) {
            found++;
        }
        if (found == kinds.size()) {
            kinds.add(new Kind<>(key, shape.backwards(), new ArrayList<>(), new IntList()));
        }
        kinds.get(found).outlines.add(outline);
        kinds.get(found).places.add(place);
    }

    private void inBatches(Kind<T> kind, int[] cells, BiConsumer<LocalMatrices<?>, int[]> receiver) {
        int[] places = kind.places.toArray();
        boolean smallest =
                kind.outlines.get(0).vertices().rows() * problem.method().degree() <= SMALL / 2;
        for (int start = 0, width; places.length - start >= FEWEST_IN_LANES; start += width) {
            width = smallest && places.length - start >= WIDE ? WIDE : NARROW;
            int end = Math.min(places.length, start + width);
            int[] batch = Arrays.copyOfRange(places, start, end);
            together(kind.outlines.subList(start, end), kind.backwards, cells[batch[0]], width)
                    .ifPresent(local -> receiver.accept(local, batch));
        }
    }

    /** The matrices of a batch with the terms of one of its cells, or none if they take different branches or one fails. */
    private Optional<LocalMatrices<double[]>> together(List<Outline<T>> batch, BitSet backwards, int cell, int width) {
        InLanes in = byWidth.computeIfAbsent(width, unused -> {
            var lanes = new Lanes(width);
            return new InLanes(lanes, new ElementFactory<>(lanes, problem.method()));
        });
        Matrix<double[]> vertices =
                in.lanes.pack(batch.stream().map(Outline::vertices).toList());
        try {
            Element<double[]> element =
                    in.elements.on(new Outline<>(vertices, batch.get(0).triangles()), backwards::get);
            return Optional.of(LocalMatrices.onShape(problem, cell, element, shapes.exponent(cell), ruleDegree));
        } catch (ArithmeticException | ComputationException | InputException diverged) {
            return Optional.empty();
        }
    }
}
