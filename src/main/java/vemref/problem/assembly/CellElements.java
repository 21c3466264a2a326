package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.base.Parallel;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;
import vemref.number.tuned.lanes.Lanes;
import vemref.problem.Problem;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.PlacedElement;
import vemref.problem.equation.Term;

/** Computes the elements of a problem's cells, and the local matrices on them. */
final class CellElements<T> {
    /** An element is kept whole if it has this many cells. Others are computed again, which saves much memory. */
    private static final int WORTH_KEEPING = 4;

    /** Polygons go into {@link Lanes} if their vertices times k are at most this. Larger elements gain little. */
    private static final int SMALL = 24;

    /** The fewest polygons that are worth filling the lanes for. */
    private static final int FEWEST_IN_LANES = Lanes.WIDTH / 3;

    /** So many cells are searched at a time for polygons of one kind. */
    private static final int CHUNK = 1024;

    /** What the local matrices depend on besides the shape: the terms, and as those say, the size or the very cell. */
    record SharingKey(List<Term> terms, int exponent, int cell) {
        static final int ANY_CELL = -1;
    }

    /** Polygons of one kind take the same steps to their local matrices. */
    private record Kind(SharingKey sharingKey, List<Integer> triangles, int vertices, BitSet backwards) {}

    private record Member<T>(int place, int cell, ElementFactory.Outline<T> outline) {}

    private final Arithmetic<T> ar;
    private final Problem problem;
    private final int ruleDegree;
    private final CongruentCells shapes;
    private final ElementFactory<T> elements;
    private final Lazy<ElementFactory<double[]>> inLanes;
    private final Map<Integer, Lazy<Element<T>>> kept = new ConcurrentHashMap<>();

    CellElements(Arithmetic<T> ar, Problem problem, int ruleDegree, CongruentCells shapes) {
        this.ar = ar;
        this.problem = problem;
        this.ruleDegree = ruleDegree;
        this.shapes = shapes;
        elements = new ElementFactory<>(ar, problem.method());
        inLanes = new Lazy<>(() -> new ElementFactory<>(Lanes.INSTANCE, problem.method()));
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
        Supplier<Element<T>> compute = () -> {
            CongruentCells.Shape shape = shapes.of(cell);
            return elements.on(shape.cell(), shape.backwards()::get);
        };
        int shape = shapes.classes().of(cell);
        return shapes.classes().size(shape) < WORTH_KEEPING
                ? compute.get()
                : kept.computeIfAbsent(shape, unused -> new Lazy<>(compute)).get();
    }

    <S> Placement<S> placement(Arithmetic<S> in, int cell) {
        return Placement.of(in, problem.mesh(), cell, shapes.exponent(cell));
    }

    /**
     * The local matrices of the cells. Those of small polygons in double cost far more in steps than in operations, so
     * polygons of one kind take the steps together.
     */
    List<LocalMatrices<T>> locals(int[] cells) {
        List<@Nullable LocalMatrices<T>> locals = inLanes(cells);
        return Parallel.map(cells.length, i -> Objects.requireNonNullElseGet(locals.get(i), () -> alone(cells[i])));
    }

    /** Those of the local matrices that can be computed together, and null for the others. */
    List<@Nullable LocalMatrices<T>> inLanes(int[] cells) {
        var locals = new ArrayList<@Nullable LocalMatrices<T>>(Collections.nCopies(cells.length, null));
        if (ar.equals(Arithmetics.doubles())
                && problem.mesh().dimension() == 2
                && !problem.method().hasCustomStabilization()
                && cells.length >= FEWEST_IN_LANES) {
            Parallel.run(
                    (cells.length + CHUNK - 1) / CHUNK,
                    chunk -> byKind(cells, chunk * CHUNK).forEach((kind, members) -> {
                        for (int start = 0; members.size() - start >= FEWEST_IN_LANES; start += Lanes.WIDTH) {
                            together(
                                    kind,
                                    members.subList(start, Math.min(members.size(), start + Lanes.WIDTH)),
                                    locals);
                        }
                    }));
        }
        return locals;
    }

    LocalMatrices<T> alone(int cell) {
        return local(element(cell), cell);
    }

    private <S> LocalMatrices<S> local(Element<S> element, int cell) {
        Arithmetic<S> in = element.arithmetic();
        var placed = new PlacedElement<>(element, points -> placement(in, cell).toMesh(points), ruleDegree);
        S length = in.scalb(in.one(), shapes.exponent(cell));
        return new LocalMatrices<>(LocalForms.of(problem.terms(cell), placed, length), element);
    }

    private Map<Kind, List<Member<T>>> byKind(int[] cells, int start) {
        var kinds = new HashMap<Kind, List<Member<T>>>();
        for (int i = start; i < Math.min(cells.length, start + CHUNK); i++) {
            int vertices = problem.mesh().cellVertices().length(cells[i]);
            SharingKey key = sharingKey(cells[i]);
            if (vertices * problem.method().degree() > SMALL || key.cell != SharingKey.ANY_CELL) {
                continue;
            }
            CongruentCells.Shape shape = shapes.of(cells[i]);
            ElementFactory.Outline<T> outline;
            try {
                outline = elements.outline(shape.vertices());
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

    /** Where the lanes part ways or one fails, the places stay empty, and each cell is computed alone. */
    private void together(Kind kind, List<Member<T>> members, List<@Nullable LocalMatrices<T>> locals) {
        var outlines = new ElementFactory.Outline<>(
                Lanes.pack(members.stream()
                        .map(member -> member.outline.vertices())
                        .toList()),
                members.get(0).outline.triangles());
        LocalMatrices<double[]> packed;
        try {
            packed = local(inLanes.get().on(outlines, kind.backwards::get), members.get(0).cell);
        } catch (ArithmeticException | ComputationException | InputException partedWays) {
            return;
        }
        for (int lane = 0; lane < members.size(); lane++) {
            locals.set(members.get(lane).place, LocalMatrices.unpack(ar, packed, lane));
        }
    }
}
