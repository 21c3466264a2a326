package vemref.task.check.conventions;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.element.Form;
import vemref.element.Method;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.option.Mean;
import vemref.option.Option;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;

/**
 * Ranks spaces, orders and forms by their rough distance from the other code's stiffness and mass. It decides nothing:
 * it only chooses the few candidates that are worth a comparison in extended precision.
 */
public final class CandidateRanking {
    /** Up to this distance a candidate may well match, and what remains may be noise. */
    public static final double CLOSE = 1e-5;
    /** Distances below this are our own round-off, and all count the same. */
    private static final double FLOOR = 1e-11;
    /** How much farther than the best a candidate may be, when that is close and when it is not. */
    private static final double CLOSE_MARGIN = 10;

    private static final double FAR_MARGIN = 1.5;
    /** An order that was read from the entries must beat the one before it by this factor. */
    private static final double READ_ORDER_GAIN = 30;
    /** In an order at this distance, only rows that are nearly equal can be confused. */
    private static final double NEAR = 0.01;
    /** A form takes N³ steps, so beyond this N an order is read with the first stabilization only. */
    private static final int FEW_DOFS = 80;
    /** No more spaces than these share their degrees of freedom, and a third as many if the mean is left aside. */
    private static final int MOST_CANDIDATES = 12;

    private static final int MOST_FAR_VARIANTS = 4;

    private final CellSubmission submission;
    private final Models<?> models;
    private final List<Method> spaces;
    private final Map<MatrixKind, List<Choices>> variants = new EnumMap<>(MatrixKind.class);
    /** The distance at which about half the printed digits agree. */
    private final double sharp;

    /** Ranks the given conventions. The models need about seven right digits. */
    public CandidateRanking(Models<?> models, Conventions conventions) {
        this.submission = models.submission();
        this.models = models;
        this.spaces = List.copyOf(conventions.spaces(submission, false).keySet());
        for (SubmittedMatrix given : submission.matrices()) {
            variants.put(given.kind(), conventions.variants(given.kind(), submission));
        }
        int digits = submission.matrices().get(0).printed().digits();
        this.sharp = Math.sqrt(Math.max(FLOOR, Math.pow(10, -digits))) / READ_ORDER_GAIN;
    }

    /** The nearest candidates with this order, the best first. */
    public List<Candidate> in(DofOrder order) {
        return shortlist(space -> List.of(order));
    }

    /**
     * The nearest candidates with any order: a known one, or else one that is read from the entries.
     *
     * @param precise tells apart the rows that differ only beyond the digits of double, as those of a tiny edge do
     */
    public List<Candidate> inAnyOrder(Models<?> precise) {
        List<Candidate> ranked = shortlist(KnownDofOrders.of(submission));
        if (ranked.get(0).distance() > sharp) {
            double needed = ranked.get(0).distance() / READ_ORDER_GAIN;
            ranked = withOrdersRead()
                    .filter(read -> read.distance() < needed)
                    .map(read -> in(read.order()))
                    .orElse(ranked);
        }
        Candidate best = ranked.get(0);
        return closerOrder(precise.get(best.method()), best).map(this::in).orElse(ranked);
    }

    private List<Candidate> shortlist(Function<Method, List<DofOrder>> orders) {
        Function<List<Method>, List<Candidate>> rank =
                some -> sorted(Parallel.map(some.size(), i -> bestOrder(some.get(i), orders.apply(some.get(i)))));
        // The mean changes no degree of freedom, so the other means are tried for the best spaces only.
        var families = new LinkedHashMap<Method, List<Method>>();
        spaces.forEach(space -> families.computeIfAbsent(withoutMean(space), key -> new ArrayList<>())
                .add(space));
        List<Candidate> plain = rank.apply(
                families.values().stream().map(family -> family.get(0)).toList());
        var others = new ArrayList<Method>();
        for (int i = 0; i < plain.size(); i++) {
            if (3 * i < MOST_CANDIDATES
                    || plain.get(i).distance() < 1.1 * plain.get(0).distance()) {
                List<Method> family =
                        families.getOrDefault(withoutMean(plain.get(i).method()), List.of());
                others.addAll(family.subList(1, family.size()));
            }
        }
        List<Candidate> all = sorted(
                Stream.concat(plain.stream(), rank.apply(others).stream()).toList());
        double least = all.get(0).distance();
        long ties = all.stream()
                .filter(each -> each.distance() < Math.min(sharp, CLOSE_MARGIN * least))
                .count();
        // Where the scalar stabilization gives all the digits, no other space can do better with another one.
        int count = (int) Math.min(all.size(), Math.max(ties, least < CLOSE_MARGIN * FLOOR ? 1 : MOST_CANDIDATES));
        List<Candidate> ranked = sorted(Parallel.map(
                count, i -> candidate(all.get(i).method(), all.get(i).order(), Integer.MAX_VALUE, variants)));
        double best = ranked.get(0).distance();
        double limit = best * (best < CLOSE ? CLOSE_MARGIN : FAR_MARGIN);
        return ranked.stream()
                .filter(candidate -> candidate.distance() <= limit)
                .toList();
    }

    private static Method withoutMean(Method space) {
        Choices options = SearchSpace.valuesOf(space, SearchSpace.OF_SPACE);
        return SearchSpace.space(space.degree(), options.with(Option.MEAN, Mean.BOUNDARY), false);
    }

    /** Distances that differ by round-off alone keep the order of the spaces, in which the default is first. */
    private static List<Candidate> sorted(List<Candidate> candidates) {
        ToDoubleFunction<Candidate> step = candidate -> Math.rint(8 * Math.log(candidate.distance() / FLOOR));
        return candidates.stream().sorted(Comparator.comparingDouble(step)).toList();
    }

    /** On a symmetric cell several orders are as good, and the first, which is the most common, is kept. */
    private Candidate bestOrder(Method space, List<DofOrder> orders) {
        return orders.stream()
                .map(order -> candidate(space, order, 1, variants))
                .reduce((best, next) -> next.distance() < 0.9 * best.distance() ? next : best)
                .orElseThrow();
    }

    /** Tries the first so many variants. A product of the distances lets one good matrix choose the candidate. */
    private Candidate candidate(Method space, DofOrder order, int most, Map<MatrixKind, List<Choices>> tried) {
        Model<?> model = models.get(space);
        var kept = new EnumMap<MatrixKind, List<Choices>>(MatrixKind.class);
        double product = 1;
        for (SubmittedMatrix listed : submission.matrices()) {
            MatrixKind kind = listed.kind();
            SubmittedMatrix given = listed.in(order);
            var distances = new LinkedHashMap<Choices, Double>();
            Stream.concat(tried.getOrDefault(kind, List.of()).stream(), Stream.of(SearchSpace.plain(kind)))
                    .filter(variant -> model.has(kind, variant))
                    .limit(most)
                    .forEach(variant -> distances.put(variant, distance(given, model, variant)));
            double least = Collections.min(distances.values());
            Stream<Choices> near = distances.entrySet().stream()
                    .filter(entry -> entry.getValue() <= CLOSE_MARGIN * least)
                    .sorted(Map.Entry.comparingByValue())
                    .limit(least < sharp ? Integer.MAX_VALUE : MOST_FAR_VARIANTS)
                    .map(Map.Entry::getKey);
            // A matrix that is none of ours is examined against the plain forms.
            Stream<Choices> plain = distances.keySet().stream()
                    .filter(variant -> least > CLOSE_MARGIN * FLOOR && SearchSpace.isPlain(kind, variant));
            kept.put(kind, Stream.concat(near, plain).distinct().toList());
            product *= least;
        }
        return new Candidate(space, order, kept, Math.pow(product, 1.0 / kept.size()));
    }

    /**
     * A distance from a form that no constant factor changes. It is a geometric mean, so that each kind of agreement counts
     * on its own: another stabilization is still exact on polynomials, and too weak a quadrature on the linear ones; other
     * cell moments leave the boundary's block as it is, and an error that swamps the small entries leaves the large ones.
     */
    private static double distance(SubmittedMatrix given, Model<?> model, Choices variant) {
        Form<Double> form = model.rough(given.kind(), variant);
        Matrix<Double> weights = given.weights();
        Matrix<Double> probes =
                model.probes().scaleColumns(inverse(model.probes().abs().transposeTimes(inverse(weights))));
        Matrix<Double> theirs = given.values().times(probes).scaleRows(weights);
        Matrix<Double> ours = form.consistency().times(probes).scaleRows(weights);
        double linear =
                FLOOR + without(theirs.columns(0, 2), ours.columns(0, 2)).norm();
        double all = FLOOR + without(theirs, ours).norm();
        List<Matrix<Double>> parts = List.of(given.values(), form.consistency(), form.stabilization());
        List<Matrix<Double>> scaled = parts.stream().map(given::scaled).toList();
        double entries = (FLOOR + fromSpan(scaled, given.size()))
                * (FLOOR + fromSpan(scaled, model.onBoundary()))
                * (FLOOR + fromSpan(parts, given.size()) / given.largest());
        double distance = Math.sqrt(Math.sqrt(linear * all) * Math.cbrt(entries));
        return Double.isNaN(distance) ? Double.MAX_VALUE : distance;
    }

    /** How far the leading block of the first matrix is from every combination of those of the other two. */
    private static double fromSpan(List<Matrix<Double>> three, int size) {
        List<Matrix<Double>> blocks =
                three.stream().map(matrix -> matrix.block(0, size, 0, size)).toList();
        return without(without(blocks.get(0), blocks.get(1)), without(blocks.get(2), blocks.get(1)))
                        .norm()
                / size;
    }

    /** A matrix less its component along another. */
    private static Matrix<Double> without(Matrix<Double> matrix, Matrix<Double> direction) {
        double square = direction.columnDots(direction).sum();
        return square > 0
                ? matrix.minus(direction.scale(direction.columnDots(matrix).sum() / square))
                : matrix;
    }

    private static Matrix<Double> inverse(Matrix<Double> column) {
        return doubles().matrix(column.rows(), 1, (i, j) -> 1 / column.get(i, 0));
    }

    /** Reading an order takes N³ steps. It is done against the forms whose sorted diagonals are nearest to a matrix's. */
    private Optional<Candidate> withOrdersRead() {
        record Attempt(Model<?> model, Choices variant, double distance) {}
        var candidates = new ArrayList<Candidate>();
        for (SubmittedMatrix given : submission.matrices()) {
            var attempts = new ArrayList<Attempt>();
            List<Choices> all = variants.getOrDefault(given.kind(), List.of());
            for (Choices variant : given.size() <= FEW_DOFS ? all : all.subList(0, 1)) {
                Parallel.run(spaces.size(), i -> models.get(spaces.get(i)).has(given.kind(), variant));
                spaces.stream()
                        .map(models::get)
                        .filter(model -> model.has(given.kind(), variant))
                        .forEach(model -> attempts.add(
                                new Attempt(model, variant, ofDiagonals(given, model.rough(given.kind(), variant)))));
                attempts.sort(Comparator.comparingDouble(Attempt::distance));
                if (!attempts.isEmpty() && attempts.get(0).distance < CLOSE) {
                    break;
                }
            }
            candidates.addAll(Parallel.map(Math.min(MOST_CANDIDATES, attempts.size()), i -> {
                Attempt attempt = attempts.get(i);
                Assignment.Tables tables = tables(given, attempt.model.rough(given.kind(), attempt.variant));
                var tried = new EnumMap<>(variants);
                tried.put(given.kind(), List.of(attempt.variant));
                return candidate(
                        attempt.model.method(), Assignment.of(List.of(tables), attempt.model.dofs()), 1, tried);
            }));
        }
        return candidates.stream().min(Comparator.comparingDouble(Candidate::distance));
    }

    private static double ofDiagonals(SubmittedMatrix given, Form<Double> form) {
        double[] theirs = Entry.values(given.values().diagonal()).sorted().toArray();
        double[] ours = Entry.values(
                        Model.withTrace(given.values().trace(), form).diagonal())
                .sorted()
                .toArray();
        double median = Math.abs(theirs[theirs.length / 2]) + Double.MIN_NORMAL;
        IntToDoubleFunction error = i -> Math.abs(theirs[i] - ours[i]) / (Math.abs(theirs[i]) + median);
        return IntStream.range(0, ours.length).mapToDouble(error).sum() / ours.length;
    }

    private static <T> Assignment.Tables tables(SubmittedMatrix given, Form<T> form) {
        Matrix<T> theirs = given.matrix(form.consistency().arithmetic());
        return Assignment.Tables.of(theirs, Model.withTrace(theirs.trace(), form), given.weights());
    }

    /**
     * A matrix that is near ours may have nearly equal rows in the wrong order, or a symmetry that the other matrix
     * lacks. So the order is read with all the digits, from the near matrices and from both.
     */
    private Optional<DofOrder> closerOrder(Model<?> model, Candidate best) {
        var all = new ArrayList<Assignment.Tables>();
        var near = new ArrayList<Assignment.Tables>();
        boolean agrees = true;
        for (SubmittedMatrix given : submission.matrices()) {
            Assignment.Tables tables = tables(
                    given, model.form(given.kind(), best.variants(given.kind()).get(0)));
            double distance = tables.distance(best.order());
            all.add(tables);
            near.addAll(distance + given.printed().relativeUnit() < NEAR ? List.of(tables) : List.of());
            agrees &= distance < READ_ORDER_GAIN * given.printed().relativeUnit();
        }
        if (near.isEmpty() || agrees) {
            return Optional.empty();
        }
        ToDoubleFunction<DofOrder> distance = order -> IntStream.range(0, all.size())
                .mapToDouble(m -> all.get(m).distance(order)
                        + submission.matrices().get(m).printed().relativeUnit())
                .reduce(1, (a, b) -> a * b);
        return Stream.of(near, all)
                .distinct()
                .map(tables -> Assignment.of(tables, model.dofs()))
                .min(Comparator.comparingDouble(distance))
                .filter(order ->
                        distance.applyAsDouble(order) * READ_ORDER_GAIN < distance.applyAsDouble(best.order()));
    }
}
