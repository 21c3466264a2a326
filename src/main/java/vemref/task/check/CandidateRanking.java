package vemref.task.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vemref.base.Parallel;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.number.Arithmetic;
import vemref.option.Option;

/**
 * Ranks every space and order by its distance from the other code's matrices, quickly and in double. It decides
 * nothing: it only chooses the few candidates that are worth a comparison in a wide type.
 */
final class CandidateRanking {
    /** A space, the order that suits it best, and the geometric mean of its distances from the matrices. */
    record Candidate(Method method, DofOrder order, double distance) {
        Candidate in(DofOrder other) {
            return new Candidate(method, other, distance);
        }
    }

    /** Up to this distance a candidate may well match, and what remains may be noise. */
    private static final double CLOSE = 1e-5;

    /** How much farther than the best a candidate may be, when that is close and when it is not. */
    private static final double CLOSE_MARGIN = 10;

    private static final double FAR_MARGIN = 1.5;

    /** An order that was made to fit must beat the known ones by this factor. */
    private static final double MADE_ORDER_GAIN = 30;

    /** Making an order takes N³ steps, so beyond this N it is tried with the plain scalar recipe only. */
    private static final int FEW_DOFS = 80;

    private static final int MOST_CANDIDATES = 11;

    private final Submission submission;
    private final Model<?> model;
    private final Map<MatrixKind, ReferenceForm> targets = new HashMap<>();

    private CandidateRanking(Submission submission, Model<?> model) {
        this.submission = submission;
        this.model = model;
        submission.matrices().forEach(given -> targets.put(given.role(), new ReferenceForm(model, given.role())));
    }

    /** The nearest candidates, the best first. The spaces are computed in the given arithmetic. */
    static List<Candidate> shortlist(Arithmetic<?> ar, Submission submission) {
        List<Method> spaces = Conventions.spaces(submission.degree());
        Map<Dof.Kind, List<DofOrder>> orders = new HashMap<>();
        spaces.forEach(
                method -> orders.computeIfAbsent(Dof.onEdges(method), kind -> KnownDofOrders.of(submission, method)));
        List<CandidateRanking> screens = Parallel.map(
                spaces.size(),
                i -> new CandidateRanking(submission, new Model<>(ar, submission.cell(), spaces.get(i))));
        List<Candidate> ranked = rank(Parallel.map(
                screens.size(),
                i -> screens.get(i)
                        .best(orders.getOrDefault(
                                Dof.onEdges(screens.get(i).model.method()), List.of()))));
        // Making orders is the dearest step, and is spared when a known one agrees to about half the printed digits.
        double noise = Math.max(
                ReferenceForm.FLOOR,
                Math.pow(10, -submission.matrices().get(0).printed().digits()));
        if (ranked.get(0).distance > Math.sqrt(noise) / MADE_ORDER_GAIN) {
            List<Candidate> made = rank(Parallel.map(
                    screens.size(), i -> screens.get(i).best(screens.get(i).madeOrders())));
            if (made.get(0).distance * MADE_ORDER_GAIN < ranked.get(0).distance) {
                List<DofOrder> found = List.of(made.get(0).order);
                ranked = rank(screens.stream().map(screen -> screen.best(found)).toList());
            }
        }
        double best = ranked.get(0).distance;
        return ranked.stream()
                .filter(candidate -> candidate.distance <= best * (best < CLOSE ? CLOSE_MARGIN : FAR_MARGIN))
                .limit(MOST_CANDIDATES)
                .toList();
    }

    private static List<Candidate> rank(List<Candidate> candidates) {
        return candidates.stream()
                .sorted(Comparator.comparingDouble(Candidate::distance))
                .toList();
    }

    /** On a symmetric cell several orders are as good, and the first, which is the most common, is kept. */
    private Candidate best(List<DofOrder> orders) {
        Candidate best = candidate(orders.get(0));
        for (DofOrder order : orders.subList(1, orders.size())) {
            Candidate next = candidate(order);
            best = next.distance < 0.9 * best.distance ? next : best;
        }
        return best;
    }

    /** A product lets one good matrix choose the candidate, however bad the other is. */
    private Candidate candidate(DofOrder order) {
        double product = 1;
        for (SubmittedMatrix given : submission.matrices()) {
            ReferenceForm target = Objects.requireNonNull(targets.get(given.role()));
            product *= target.distance(given.in(order));
        }
        double mean = Math.pow(product, 1.0 / submission.matrices().size());
        return new Candidate(model.method(), order, Double.isNaN(mean) ? Double.MAX_VALUE : mean);
    }

    private List<DofOrder> madeOrders() {
        List<Dof> dofs = Dof.of(submission.cell(), model.method());
        var orders = new ArrayList<DofOrder>();
        for (SubmittedMatrix given : submission.matrices()) {
            List<Map<Option<?>, String>> variants = given.role().variants();
            for (Map<Option<?>, String> variant : given.size() <= FEW_DOFS ? variants : variants.subList(0, 1)) {
                orders.add(Assignment.of(given, model.form(given.role(), variant), dofs));
            }
        }
        return orders;
    }
}
