package vemref.task.check.conventions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Parallel;
import vemref.element.Method;
import vemref.option.Choices;
import vemref.option.Mean;
import vemref.option.Option;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;

/**
 * Ranks spaces, orders and forms by their rough distance from the other code's stiffness and mass. It decides nothing:
 * it only chooses the few candidates that are worth a comparison in extended precision.
 */
public final class CandidateRanking {
    /** Up to this distance a candidate may well match, and what remains may be noise. */
    public static final double CLOSE = 1e-5;

    /** How much farther than the best a candidate may be, when that is close and when it is not. */
    private static final double CLOSE_MARGIN = 10;

    private static final double FAR_MARGIN = 1.5;

    /** An order that was read from the entries must beat the one before it by this factor. */
    static final double READ_ORDER_GAIN = 30;

    /** A form takes N³ steps, so beyond this N an order is read with the plain stabilization only. */
    private static final int FEW_DOFS = 80;

    /** No more spaces than these share their degrees of freedom. */
    private static final int MOST_CANDIDATES = 12;

    /** As many as that, if the mean is left aside. */
    private static final int FAMILIES = 4;

    private static final int MOST_FAR_VARIANTS = 4;

    private final CellSubmission submission;
    private final Models<?> models;
    private final List<Method> spaces;
    private final Map<Method, List<Method>> byMean;
    private final Map<MatrixKind, List<Choices>> variants = new EnumMap<>(MatrixKind.class);
    private final Map<List<Object>, ReferenceForm> references = new ConcurrentHashMap<>();

    /** The distance at which about half the printed digits agree. */
    private final double sharp;

    /** Ranks the given conventions. The models need about seven right digits. */
    public CandidateRanking(Models<?> models, Conventions conventions) {
        this.submission = models.submission();
        this.models = models;
        this.spaces = List.copyOf(conventions.spaces(submission, false).keySet());
        this.byMean = spaces.stream()
                .collect(Collectors.groupingBy(CandidateRanking::family, LinkedHashMap::new, Collectors.toList()));
        submission.matrices().forEach(given -> variants.put(given.kind(), conventions.variants(given.kind())));
        int digits = submission.matrices().get(0).printed().digits();
        this.sharp = Math.sqrt(Math.max(ReferenceForm.FLOOR, Math.pow(10, -digits))) / READ_ORDER_GAIN;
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
            Candidate read = withOrderReadFromEntries();
            ranked = read.distance() * READ_ORDER_GAIN < ranked.get(0).distance() ? in(read.order()) : ranked;
        }
        Candidate best = ranked.get(0);
        return closerOrder(precise.get(best.method()), best).map(this::in).orElse(ranked);
    }

    private List<Candidate> shortlist(Function<Method, List<DofOrder>> orders) {
        // The mean that fixes the constant changes no degree of freedom, so the others are tried for the best spaces
        // only.
        Function<List<Method>, List<Candidate>> rank =
                some -> sorted(Parallel.map(some.size(), i -> bestOrder(some.get(i), orders.apply(some.get(i)))));
        List<Candidate> first =
                rank.apply(byMean.values().stream().map(family -> family.get(0)).toList());
        List<Candidate> others = rank.apply(IntStream.range(0, first.size())
                .filter(i -> i < FAMILIES
                        || first.get(i).distance() < 1.1 * first.get(0).distance())
                .mapToObj(i -> byMean.getOrDefault(family(first.get(i).method()), List.of()))
                .flatMap(family -> family.stream().skip(1))
                .toList());
        List<Candidate> plain =
                sorted(Stream.concat(first.stream(), others.stream()).toList());
        long ties = plain.stream()
                .filter(candidate -> candidate.distance()
                        < Math.min(sharp, CLOSE_MARGIN * plain.get(0).distance()))
                .count();
        // Where the scalar stabilization gives all the digits, no other space can do better with another one.
        boolean settled = plain.get(0).distance() < CLOSE_MARGIN * ReferenceForm.FLOOR;
        List<Candidate> ranked = sorted(Parallel.map(
                (int) Math.min(plain.size(), Math.max(ties, settled ? 1 : MOST_CANDIDATES)),
                i -> candidate(plain.get(i).method(), plain.get(i).order(), this::variantsOf)));
        double best = ranked.get(0).distance();
        return ranked.stream()
                .filter(candidate -> candidate.distance() <= best * (best < CLOSE ? CLOSE_MARGIN : FAR_MARGIN))
                .toList();
    }

    private static Method family(Method space) {
        return SearchSpace.space(
                space.degree(),
                SearchSpace.valuesOf(space, SearchSpace.OF_SPACE).with(Option.MEAN, Mean.BOUNDARY),
                false);
    }

    /** Distances that differ by round-off alone keep the order of the spaces, in which the default is first. */
    private static List<Candidate> sorted(List<Candidate> candidates) {
        return candidates.stream()
                .sorted(Comparator.comparingDouble(
                        candidate -> Math.rint(8 * Math.log(candidate.distance() / ReferenceForm.FLOOR))))
                .toList();
    }

    /** On a symmetric cell several orders are as good, and the first, which is the most common, is kept. */
    private Candidate bestOrder(Method space, List<DofOrder> orders) {
        return orders.stream()
                .map(order -> candidate(space, order, (model, kind) -> variantsOf(model, kind, 1)))
                .reduce((best, next) -> next.distance() < 0.9 * best.distance() ? next : best)
                .orElseThrow();
    }

    private List<Choices> variantsOf(Model<?> model, MatrixKind kind) {
        return variantsOf(model, kind, Integer.MAX_VALUE);
    }

    private List<Choices> variantsOf(Model<?> model, MatrixKind kind, int most) {
        return Stream.concat(
                        variants.getOrDefault(kind, List.of()).stream(),
                        Stream.of(SearchSpace.variants(kind).get(0)))
                .distinct()
                .filter(variant -> model.has(kind, variant))
                .limit(most)
                .toList();
    }

    /** A product of the distances lets one good matrix choose the candidate, however bad the other is. */
    private Candidate candidate(Method space, DofOrder order, BiFunction<Model<?>, MatrixKind, List<Choices>> tried) {
        Model<?> model = models.get(space);
        var kept = new EnumMap<MatrixKind, List<Choices>>(MatrixKind.class);
        double product = 1;
        for (SubmittedMatrix given : submission.matrices()) {
            MatrixKind kind = given.kind();
            var distances = new LinkedHashMap<Choices, Double>();
            for (Choices variant : tried.apply(model, kind)) {
                double distance = references
                        .computeIfAbsent(List.of(model, variant), key -> new ReferenceForm(model, kind, variant))
                        .distance(given.in(order));
                distances.put(variant, Double.isNaN(distance) ? Double.MAX_VALUE : distance);
            }
            double least = Collections.min(distances.values());
            Stream<Choices> near = distances.entrySet().stream()
                    .filter(entry -> entry.getValue() <= CLOSE_MARGIN * least)
                    .sorted(Map.Entry.comparingByValue())
                    .limit(least < sharp ? Integer.MAX_VALUE : MOST_FAR_VARIANTS)
                    .map(Map.Entry::getKey);
            // A matrix that is none of ours is examined against the plain forms.
            Stream<Choices> plain = distances.keySet().stream()
                    .filter(variant ->
                            least > CLOSE_MARGIN * ReferenceForm.FLOOR && SearchSpace.isPlain(kind, variant));
            kept.put(kind, Stream.concat(near, plain).distinct().toList());
            product *= least;
        }
        return new Candidate(
                space,
                order,
                kept,
                Math.pow(product, 1.0 / submission.matrices().size()));
    }

    /** Reading an order takes N³ steps. It is done against the forms whose diagonals, sorted, are nearest to a matrix's. */
    private Candidate withOrderReadFromEntries() {
        record Trial(Model<?> model, Choices variant, Assignment.Pair pair, double distance) {}
        var candidates = new ArrayList<Candidate>();
        for (SubmittedMatrix given : submission.matrices()) {
            var trials = new ArrayList<Trial>();
            List<Choices> all = variants.getOrDefault(given.kind(), List.of());
            for (Choices variant : given.size() <= FEW_DOFS ? all : all.subList(0, 1)) {
                Parallel.map(
                                spaces.size(),
                                i -> Optional.of(models.get(spaces.get(i)))
                                        .filter(model -> model.has(given.kind(), variant))
                                        .map(model -> {
                                            var pair =
                                                    Assignment.Pair.roughly(given, model.form(given.kind(), variant));
                                            return new Trial(model, variant, pair, pair.distanceOfDiagonals());
                                        }))
                        .forEach(trial -> trial.ifPresent(trials::add));
                trials.sort(Comparator.comparingDouble(Trial::distance));
                trials.subList(Math.min(MOST_CANDIDATES, trials.size()), trials.size())
                        .clear();
                if (!trials.isEmpty() && trials.get(0).distance < CLOSE) {
                    break;
                }
            }
            candidates.addAll(Parallel.map(trials.size(), i -> {
                Trial trial = trials.get(i);
                DofOrder order = Assignment.of(List.of(trial.pair), trial.model.dofs());
                return candidate(
                        trial.model.method(),
                        order,
                        (model, kind) -> kind == given.kind() ? List.of(trial.variant) : variantsOf(model, kind, 1));
            }));
        }
        return candidates.stream()
                .min(Comparator.comparingDouble(Candidate::distance))
                .orElse(new Candidate(
                        spaces.get(0), DofOrder.unchanged(submission.size()), Map.of(), Double.MAX_VALUE));
    }

    /**
     * A matrix that is near ours may have nearly equal rows in the wrong order, or a symmetry that the other matrix
     * lacks. So the order is read with all the digits, from the near matrices and from both.
     */
    private Optional<DofOrder> closerOrder(Model<?> model, Candidate best) {
        List<Assignment.Pair> all = submission.matrices().stream()
                .map(given -> Assignment.Pair.precisely(
                        given,
                        model.form(given.kind(), best.variants(given.kind()).get(0))))
                .toList();
        List<Assignment.Pair> near =
                all.stream().filter(pair -> pair.isNear(best.order())).toList();
        if (near.isEmpty() || all.stream().allMatch(pair -> pair.agrees(best.order()))) {
            return Optional.empty();
        }
        ToDoubleFunction<DofOrder> distance =
                order -> all.stream().mapToDouble(pair -> pair.distance(order)).reduce(1, (a, b) -> a * b);
        return Stream.of(near, all)
                .distinct()
                .map(pairs -> Assignment.of(pairs, model.dofs()))
                .min(Comparator.comparingDouble(distance))
                .filter(order ->
                        distance.applyAsDouble(order) * READ_ORDER_GAIN < distance.applyAsDouble(best.order()));
    }
}
