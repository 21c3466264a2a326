package vemref.task.check.search;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.Parallel;
import vemref.element.Form;
import vemref.element.Method;
import vemref.number.Matrix;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.Mean;
import vemref.option.Option;
import vemref.sparse.lanczos.Orthonormalizer;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Stage;

/**
 * Finds the spaces and orders under which some of a code's local matrices are nearest to ours. It decides nothing: it only
 * chooses the few that are worth an exact comparison.
 *
 * <p>The mean changes no degree of freedom, so spaces that differ in it alone form a family. The known orders are tried on
 * one space of each family. If none suits a matrix, the {@link OrderReader} reads one from its entries. The other spaces
 * are then tried for the nearest families only.
 */
public final class Search {
    /**
     * A guess at the space and the order.
     *
     * @param variants for each final matrix the forms that are worth a comparison
     * @param distances the rough distance of each matrix from ours
     */
    public record Candidate(
            Method space, DofOrder order, Map<MatrixKind, List<Choices>> variants, double... distances) {
        List<Choices> variants(MatrixKind kind) {
            return variants.getOrDefault(kind, List.of(SearchSpace.plain(kind)));
        }

        /** The geometric mean, which lets one good matrix choose the candidate. */
        public double distance() {
            return Math.exp(Arrays.stream(distances).map(Math::log).average().orElse(0));
        }
    }

    /** Up to this distance a candidate may well match, and what remains may be noise. */
    public static final double CLOSE = 1e-5;

    /** Distances below this are our own round-off, and all count the same. */
    private static final double FLOOR = 1e-11;

    /** How much farther than the best a candidate or a form may be, if the best is close. */
    private static final double MARGIN = 10;

    /** An order that was read from a final matrix can hide a fault, and so must be this many times nearer than another. */
    private static final double GAIN = 30;

    /** No more families than these share their degrees of freedom. Each has up to three spaces. */
    private static final int FAMILIES = 4;

    /** A form takes N³ steps, so beyond this N an order is read with the first stabilization only. */
    private static final int FEW_DOFS = 80;

    private final Model.Cache<?> models;
    private final List<SubmittedMatrix> matrices;
    private final Map<Method, List<Method>> families = new LinkedHashMap<>();
    private final List<Method> leaders;
    private final Map<MatrixKind, List<Choices>> variants = new EnumMap<>(MatrixKind.class);
    private final Function<Method, List<DofOrder>> known;
    private final Map<Method, OurStages> stages = new ConcurrentHashMap<>();
    private Function<Model<?>, OurStages> basis = OurStages::inMonomials;

    /** The distance at which about half the printed digits agree. */
    private final double sharp;

    /** A search among the given conventions, for the stages or for the final matrices. The models need seven right digits. */
    public Search(Model.Cache<?> models, Conventions conventions, List<SubmittedMatrix> matrices) {
        CellSubmission cell = models.submission();
        boolean monomials = !matrices.get(0).name().isFinal();
        this.models = models;
        this.matrices = matrices;
        this.known = KnownOrders.of(cell);
        this.sharp = Math.sqrt(
                        Math.max(FLOOR, Math.pow(10, -matrices.get(0).printed().digits())))
                / GAIN;
        var byRest = new LinkedHashMap<Method, List<Method>>();
        for (Method space : conventions.spaces(cell, monomials).keySet()) {
            Choices rest = SearchSpace.valuesOf(space, SearchSpace.OF_SPACE).with(Option.MEAN, Mean.BOUNDARY);
            byRest.computeIfAbsent(SearchSpace.space(cell.degree(), rest, monomials), key -> new ArrayList<>())
                    .add(space);
        }
        byRest.values().forEach(family -> families.put(family.get(0), family.subList(1, family.size())));
        this.leaders = List.copyOf(families.keySet());
        cell.matrices().forEach(given -> variants.put(given.kind(), conventions.variants(given.kind(), cell)));
    }

    /** The readings of the stages: in monomials, or else orthonormalized, or in a basis that is read from D. */
    public List<Reading> readings(Supplier<List<DofOrder>> ofFinalMatrices) {
        // Round-off depends on the moments' basis, and hardly on the other options.
        var byBasis = new EnumMap<BasisKind, Method>(BasisKind.class);
        leaders.forEach(space -> byBasis.put(space.get(Option.BASIS), space));
        var roundOffs = new EnumMap<Stage, Double>(Stage.class);
        byBasis.values().forEach(space -> new RoundOff(models.get(space)).ofStages(roundOffs));
        var found = new ArrayList<Reading>();
        Predicate<Stage> agrees = name -> found.stream().anyMatch(each -> each.isOurs(name));
        for (var next : List.<Function<Model<?>, OurStages>>of(OurStages::inMonomials, OurStages::orthonormal)) {
            if (Stream.of(Stage.values()).noneMatch(agrees)) {
                basis = next;
                stages.clear();
                rank(known, true).forEach(each -> found.add(new Reading(stages(each.space), each.order, roundOffs)));
            }
        }
        SubmittedMatrix D = matrices.get(0);
        if (D.name() == Stage.D && !agrees.test(Stage.D) && !agrees.test(Stage.H)) {
            List<DofOrder> others = ofFinalMatrices.get();
            for (Method leader : leaders) {
                var orders = new ArrayList<>(known.apply(leader));
                orders.addAll(others);
                readSpan(D, models.get(leader)).ifPresent(orders::add);
                for (DofOrder order : orders) {
                    Stream.concat(Stream.of(leader), families.getOrDefault(leader, List.of()).stream())
                            .map(space -> OurStages.inBasisOf(D.in(order), models.get(space)))
                            .takeWhile(Optional::isPresent)
                            .forEach(own -> found.add(new Reading(own.orElseThrow(), order, roundOffs)));
                }
            }
        }
        return found;
    }

    /** The nearest candidates for the final matrices in this order, the best first. */
    public List<Candidate> in(DofOrder order) {
        return shortlist(rank(space -> List.of(order), false));
    }

    /**
     * The same in any order. Nearly equal rows, as those of a tiny edge, may be confused, and one matrix may have a
     * symmetry that the other lacks. So the order is read once more with all the digits, from each matrix and from both.
     */
    public List<Candidate> inAnyOrder(Model.Cache<?> precise) {
        List<Candidate> ranked = shortlist(rank(known, true));
        Candidate best = ranked.get(0);
        Model<?> model = precise.get(best.space);
        var all = new ArrayList<OrderReader.Tables>();
        for (SubmittedMatrix given : matrices) {
            ToDoubleFunction<Choices> distance = form -> distance(given.in(best.order), models.get(best.space), form);
            Choices nearest = Collections.min(best.variants(given.kind()), Comparator.comparingDouble(distance));
            all.add(tables(given, model.form(given.kind(), nearest)));
        }
        ToDoubleFunction<DofOrder> misfit = order -> IntStream.range(0, all.size())
                .mapToDouble(m -> 1
                        + all.get(m).distance(order) / matrices.get(m).printed().relativeUnit())
                .reduce(1, (a, b) -> a * b);
        double needed = misfit.applyAsDouble(best.order) / GAIN;
        Stream<List<OrderReader.Tables>> sources =
                Stream.concat(Stream.of(all), all.stream().map(List::of));
        Stream<DofOrder> orders = sources.filter(any -> needed > 1).map(tables -> OrderReader.of(tables, model.dofs));
        Optional<DofOrder> closer = orders.min(Comparator.comparingDouble(misfit));
        return closer.filter(order -> misfit.applyAsDouble(order) < needed)
                .map(this::in)
                .orElse(ranked);
    }

    /** The candidates with the first form of each matrix, in the order in which they are tried. */
    private List<Candidate> rank(Function<Method, List<DofOrder>> orders, boolean mayRead) {
        var found = new ArrayList<Candidate>();

        Consumer<List<DofOrder>> tryOnAll = some -> {
            for (DofOrder order : some) {
                if (found.stream().noneMatch(each -> each.order.isSameAs(order))) {
                    found.addAll(Parallel.map(leaders.size(), i -> named(leaders.get(i), order)));
                }
            }
        };
        // The best order hardly depends on the other options, so it is sought for each kind of dofs, and then on the
        // best space.
        var kinds = new HashSet<Choices>();
        for (Method space : leaders) {
            if (kinds.add(SearchSpace.valuesOf(space, List.of(Option.SPACE, Option.EDGE_DOFS, Option.BASIS)))) {
                tryOnAll.accept(nearest(space, orders.apply(space)));
            }
        }
        Method best = sorted(found).get(0).space;
        tryOnAll.accept(nearest(best, orders.apply(best)));
        // If the first two matrices disagree on the order, both must be heard. Later ones are built on them.
        boolean anyDofs = matrices.stream().anyMatch(given -> given.name().hasDofs());
        IntPredicate hasDofs = m -> matrices.get(m).name().hasDofs() || !anyDofs;
        IntStream sources = IntStream.range(0, matrices.size()).filter(hasDofs);
        for (int m : sources.limit(mayRead ? 2 : 0).toArray()) {
            if (found.stream().allMatch(each -> each.distances[m] > Math.max(sharp, CLOSE))) {
                Candidate read = read(matrices.get(m));
                if (!matrices.get(m).name().isFinal()
                        || GAIN * read.distance() < sorted(found).get(0).distance()) {
                    // A fault that swaps two monomials can pass for their order, so ours is tried too.
                    tryOnAll.accept(List.of(read.order, read.order.withOurMonomials()));
                }
            }
        }
        List<Candidate> ranked = sorted(found);
        var nearest = new HashSet<Method>();
        for (Candidate each : ranked) {
            if (nearest.size() < FAMILIES
                    || each.distance() < 1.1 * ranked.get(0).distance()) {
                nearest.add(each.space);
            }
        }
        List<Candidate> lead =
                found.stream().filter(each -> nearest.contains(each.space)).toList();
        IntFunction<List<Candidate>> family = i -> families.getOrDefault(lead.get(i).space, List.of()).stream()
                .map(space -> candidate(space, lead.get(i).order, 1))
                .toList();
        Parallel.map(lead.size(), family).forEach(found::addAll);
        return found;
    }

    /** The candidate with the first forms, and with the name that the order has on this space. */
    private Candidate named(Method space, DofOrder order) {
        return candidate(space, KnownOrders.named(order, known.apply(space), models.get(space).onBoundary), 1);
    }

    /** The most common order, and the nearest for all matrices and for each. Of orders that are as near, the first is kept. */
    private List<DofOrder> nearest(Method space, List<DofOrder> orders) {
        List<Candidate> all = Parallel.map(orders.size(), i -> candidate(space, orders.get(i), 1));
        var kept = new ArrayList<>(orders.subList(0, 1));
        for (int m = -1; m < matrices.size(); m++) {
            Candidate best = all.get(0);
            for (Candidate next : all) {
                double ratio = m < 0 ? next.distance() / best.distance() : next.distances[m] / best.distances[m];
                best = ratio < 0.9 ? next : best;
            }
            kept.add(best.order);
        }
        return kept;
    }

    /** Tries all the forms on the nearest spaces, each in its nearest order. */
    private List<Candidate> shortlist(List<Candidate> found) {
        var spaces = new HashSet<Method>();
        List<Candidate> all =
                sorted(found).stream().filter(each -> spaces.add(each.space)).toList();
        double least = all.get(0).distance();
        double tie = Math.min(sharp, MARGIN * least);
        long ties = all.stream().filter(each -> each.distance() < tie).count();
        // Where the first form gives all the digits, no other space can do better with another one.
        int count = (int) Math.min(all.size(), Math.max(ties, least < MARGIN * FLOOR ? 1 : 3 * FAMILIES));
        List<Candidate> ranked =
                sorted(Parallel.map(count, i -> candidate(all.get(i).space, all.get(i).order, Integer.MAX_VALUE)));
        double best = ranked.get(0).distance();
        double limit = best * (best < CLOSE ? MARGIN : 1.5);
        return ranked.stream().filter(each -> each.distance() <= limit).toList();
    }

    /** Distances that differ by round-off alone keep their order, in which the defaults come first. */
    private static List<Candidate> sorted(List<Candidate> candidates) {
        ToDoubleFunction<Candidate> step = candidate -> Math.rint(8 * Math.log(candidate.distance() / FLOOR));
        return candidates.stream().sorted(Comparator.comparingDouble(step)).toList();
    }

    /** Measures each matrix, and tries the first so many forms of a final one. */
    private Candidate candidate(Method space, DofOrder order, int most) {
        Model<?> model = models.get(space);
        var kept = new EnumMap<MatrixKind, List<Choices>>(MatrixKind.class);
        double[] least = new double[matrices.size()];
        for (int m = 0; m < least.length; m++) {
            SubmittedMatrix given = matrices.get(m).in(order);
            if (!given.name().isFinal()) {
                least[m] = distance(given, stages(space));
                continue;
            }
            var distances = new LinkedHashMap<Choices, Double>();
            forms(given.kind(), model, most).forEach(form -> distances.put(form, distance(given, model, form)));
            List<Double> ascending = distances.values().stream().sorted().toList();
            double nearest = ascending.get(0);
            least[m] = nearest;
            // A matrix that is none of ours is examined against the four nearest forms, and the plain ones.
            double farthest = ascending.get(Math.min(nearest < sharp ? most : 4, ascending.size()) - 1);
            double limit = Math.min(farthest, MARGIN * nearest);
            Predicate<Choices> plain = form -> nearest > MARGIN * FLOOR && SearchSpace.isPlain(given.kind(), form);
            distances.entrySet().removeIf(form -> form.getValue() > limit && !plain.test(form.getKey()));
            kept.put(given.kind(), List.copyOf(distances.keySet()));
        }
        return new Candidate(space, order, kept, least);
    }

    private List<Choices> forms(MatrixKind kind, Model<?> model, int most) {
        Stream<Choices> allowed = variants.getOrDefault(kind, List.of()).stream();
        List<Choices> forms =
                allowed.filter(form -> model.has(kind, form)).limit(most).toList();
        return forms.isEmpty() ? List.of(SearchSpace.plain(kind)) : forms;
    }

    private OurStages stages(Method space) {
        Model<?> model = models.get(space);
        return stages.computeIfAbsent(space, key -> basis.apply(model));
    }

    /** The distance of a stage. It is a mean of square roots, so that a few large errors do not outweigh many agreements. */
    private static double distance(SubmittedMatrix given, OurStages ours) {
        Matrix<Double> errors = given.values().minus(ours.get(given.name())).abs();
        Matrix<Double> scales = ours.scales().apply(given.name());
        double sum = Entry.map(errors, at -> Math.sqrt(at.in(errors) / at.in(scales)))
                .sum();
        return Math.pow(sum / errors.rows() / errors.columns(), 2)
                + given.printed().assemblyRoundOff() / MARGIN;
    }

    /**
     * A distance from a form that no constant factor changes. It is a geometric mean, so that each kind of agreement counts
     * on its own: another stabilization is still exact on polynomials, and too weak a quadrature on the linear ones; other
     * cell moments leave the boundary's block as it is, and an error that swamps the small entries leaves the large ones.
     */
    private static double distance(SubmittedMatrix given, Model<?> model, Choices variant) {
        Form<Double> form = model.rough(given.kind(), variant);
        Matrix<Double> sizes = model.probes.abs().transposeTimes(Entry.inverses(given.weights()));
        Matrix<Double> probes = model.probes.scaleColumns(Entry.inverses(sizes));
        Matrix<Double> theirs = given.values().times(probes).scaleRows(given.weights());
        Matrix<Double> ours = form.consistency().times(probes).scaleRows(given.weights());
        double linear =
                FLOOR + Entry.without(theirs.columns(0, 2), ours.columns(0, 2)).norm();
        double all = FLOOR + Entry.without(theirs, ours).norm();
        List<Matrix<Double>> parts = List.of(given.values(), form.consistency(), form.stabilization());
        List<Matrix<Double>> scaled = parts.stream().map(given::scaled).toList();
        double entries = (FLOOR + fromSpan(scaled, given.size()))
                * (FLOOR + fromSpan(scaled, model.onBoundary))
                * (FLOOR + fromSpan(parts, given.size()) / given.largest());
        double distance = Math.sqrt(Math.sqrt(linear * all) * Math.cbrt(entries));
        return Double.isNaN(distance) ? Double.MAX_VALUE : distance;
    }

    /** How far the leading block of the first matrix is from every combination of those of the other two. */
    private static double fromSpan(List<Matrix<Double>> three, int size) {
        IntFunction<Matrix<Double>> block = i -> three.get(i).block(0, size, 0, size);
        Matrix<Double> C = block.apply(1);
        Matrix<Double> S = Entry.without(block.apply(2), C);
        return Entry.without(Entry.without(block.apply(0), C), S).norm() / size;
    }

    /** The best order that can be read from a matrix. That takes N³ steps, so it is tried on the likeliest of ours only. */
    private Candidate read(SubmittedMatrix given) {
        record Attempt(Model<?> model, double distance, Supplier<List<OrderReader.Tables>> tables) {}
        // The mean changes the stabilization, and on a polyhedron the consistency part too, so every space may be
        // needed.
        var all = new ArrayList<>(leaders);
        families.values().forEach(all::addAll);
        var attempts = new ArrayList<Attempt>();
        for (boolean widely : List.of(false, true)) {
            if (attempts.stream().anyMatch(attempt -> attempt.distance < CLOSE)) {
                break;
            }
            int most = widely && given.size() <= FEW_DOFS ? Integer.MAX_VALUE : 1;
            attempts.clear();
            for (Model<?> model :
                    (widely ? all : leaders).stream().map(models::get).toList()) {
                if (!given.name().isFinal()) {
                    OurStages ours = stages(model.method);
                    DoubleStream each = withGrams(given)
                            .mapToDouble(X -> ofSorted(
                                    X.values().abs(), ours.get(X.name()).abs()));
                    attempts.add(
                            new Attempt(model, each.reduce(1, (a, b) -> a * (b + FLOOR)), () -> tables(given, ours)));
                    continue;
                }
                for (Choices variant : forms(given.kind(), model, most)) {
                    Form<Double> form = model.rough(given.kind(), variant);
                    Matrix<Double> ours =
                            Model.withTrace(given.values().trace(), form).diagonal();
                    double distance = ofSorted(given.values().diagonal(), ours);
                    attempts.add(new Attempt(model, distance, () -> List.of(tables(given, form))));
                }
            }
        }
        attempts.sort(Comparator.comparingDouble(Attempt::distance));
        var read = new ArrayList<>(Parallel.map(Math.min(3 * FAMILIES, attempts.size()), i -> {
            Model<?> model = attempts.get(i).model;
            DofOrder order = OrderReader.of(attempts.get(i).tables.get(), model.dofs);
            return named(model.method, order);
        }));
        // Another stabilization can make the entries unlike ours. An identity then finds a small matrix's order.
        boolean small = given.name().isFinal() && given.size() <= OrderReader.MOST_PERMUTED;
        for (Method space : all) {
            if (small && space.degree() == 1 && sorted(read).get(0).distance() > CLOSE) {
                Model<?> model = models.get(space);
                Matrix<Double> C = model.plain(given.kind()).consistency();
                read.add(named(
                        space, OrderReader.mostExact(given.values(), doubles().convert(model.space.D()), C)));
            }
        }
        return sorted(read).get(0);
    }

    /** The mean relative difference of the sorted entries, which no order changes. */
    private static double ofSorted(Matrix<Double> given, Matrix<Double> reference) {
        double[] theirs = Entry.values(given).sorted().toArray();
        double[] ours = Entry.values(reference).sorted().toArray();
        double floor = Math.abs(theirs[theirs.length / 2]) + FLOOR * given.maxAbs() + Double.MIN_NORMAL;
        IntToDoubleFunction error = i -> Math.abs(theirs[i] - ours[i]) / (Math.abs(theirs[i]) + floor);
        return IntStream.range(0, ours.length).mapToDouble(error).sum() / ours.length;
    }

    private static <T> OrderReader.Tables tables(SubmittedMatrix given, Form<T> form) {
        Matrix<T> theirs = given.matrix(form.consistency().arithmetic());
        return OrderReader.Tables.of(theirs, Model.withTrace(theirs.trace(), form), given.weights());
    }

    /** A stage, and G and H, which show the polynomials whatever the degrees of freedom are. */
    private Stream<SubmittedMatrix> withGrams(SubmittedMatrix stage) {
        return matrices.stream()
                .filter(given -> given.name() == stage.name() || !given.name().hasDofs());
    }

    /** Those as blocks of symmetric tables, whose rows are the degrees of freedom and then the monomials. */
    private List<OrderReader.Tables> tables(SubmittedMatrix stage, OurStages ours) {
        int dofs = ours.model().dofs.size();
        int size = dofs + ours.model().degrees.length;
        var tables = new ArrayList<OrderReader.Tables>();
        for (SubmittedMatrix given : withGrams(stage).toList()) {
            Stage name = given.name();
            UnaryOperator<Matrix<Double>> table = block -> {
                Matrix<Double> whole = doubles().zeros(size, size);
                whole.setBlock(name.hasDofs() ? 0 : dofs, dofs, name == Stage.D ? block : block.transpose());
                return whole.plus(whole.transpose());
            };
            Matrix<Double> weights = doubles().ones(size, 1).scale(1 / Math.sqrt(given.largest()));
            tables.add(OrderReader.Tables.of(table.apply(given.values()), table.apply(ours.get(name)), weights));
        }
        return tables;
    }

    /** Reads the order from the orthogonal projector onto the columns of D, which is the same in every basis. */
    private static Optional<DofOrder> readSpan(SubmittedMatrix D, Model<?> model) {
        try {
            Matrix<Double> theirs = Orthonormalizer.of(D.values().copy());
            Matrix<Double> ours =
                    Orthonormalizer.of(doubles().convert(model.space.D()).copy());
            var tables = OrderReader.Tables.of(theirs.timesTranspose(theirs), ours.timesTranspose(ours), D.weights());
            return Optional.of(OrderReader.of(List.of(tables), model.dofs));
        } catch (ComputationException singular) {
            return Optional.empty();
        }
    }
}
