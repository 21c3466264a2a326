package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import vemref.base.Lazy;
import vemref.base.Parallel;
import vemref.element.Dof;
import vemref.element.Method;
import vemref.number.Matrix;
import vemref.option.BasisKind;
import vemref.option.Enhancement;
import vemref.option.Mean;
import vemref.option.Option;
import vemref.task.check.conventions.Assignment;
import vemref.task.check.conventions.CandidateRanking;
import vemref.task.check.conventions.Conventions;
import vemref.task.check.conventions.KnownDofOrders;
import vemref.task.check.conventions.Model;
import vemref.task.check.conventions.Models;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.oracle.LocalMatrix;

/** Finds the space, the polynomial basis and the orders under which the fewest intermediate matrices differ from ours. */
public final class StageSearch {
    private static final Comparator<StageComparison> FEWEST =
            Comparator.comparingInt(comparison -> comparison.differingStages().size());
    /** An order that was read from the entries can hide a part of a fault, so its misses count twice. */
    private static final Comparator<StageComparison> NEAREST = FEWEST.thenComparingDouble(
            comparison -> comparison.misses() * (comparison.order().wasRead() ? 2 : 1));

    private final CellSubmission submission;
    private final Models<?> models;
    private final List<Method> spaces;
    private final Function<Method, List<DofOrder>> known;
    private final Map<LocalMatrix, Double> roundOffs = new EnumMap<>(LocalMatrix.class);
    private final List<StageComparison> found = new ArrayList<>();

    private StageSearch(Models<?> models, Conventions conventions) {
        this.submission = models.submission();
        this.models = models;
        this.spaces = List.copyOf(conventions.spaces(submission, true).keySet());
        this.known = KnownDofOrders.of(submission);
        // Round-off depends on the moments' basis, and hardly on the other options.
        var byBasis = new EnumMap<BasisKind, Method>(BasisKind.class);
        spaces.forEach(space -> byBasis.put(space.get(Option.BASIS), space));
        for (Method space : byBasis.values()) {
            new RoundOff<>(submission, models.get(space))
                    .expectedInStages()
                    .forEach((name, error) -> roundOffs.merge(name, error, Math::max));
        }
    }

    /** The best comparison, followed by those with the same orders and kind of basis that are as good. */
    public static List<StageComparison> best(Models<?> models, Conventions conventions) {
        var search = new StageSearch(models, conventions);
        search.inBasis(StageReference::inMonomials);
        if (!search.anyIsOurs(name -> true)) {
            search.inBasis(StageReference::orthonormal);
        }
        if (search.submission.has(LocalMatrix.D)
                && !search.anyIsOurs(name -> name == LocalMatrix.D || name == LocalMatrix.H)) {
            search.inOwnBasis(conventions);
        }
        StageComparison best = search.likeliest();
        Predicate<StageComparison> asGood = other -> NEAREST.compare(other, best) == 0
                && other.differingStages().equals(best.differingStages())
                && other.reference().polynomials() == best.reference().polynomials()
                && other.order().isSameAs(best.order());
        return Stream.concat(Stream.of(best), search.found.stream().filter(asGood))
                .toList();
    }

    private boolean anyIsOurs(Predicate<LocalMatrix> among) {
        return found.stream().flatMap(each -> each.agreeingStages().stream()).anyMatch(among);
    }

    /**
     * Two stages that disagree on a convention can each be blamed. Where the other stages do not settle it, the one
     * with the more common convention is believed, which is the one that was found first.
     */
    private StageComparison likeliest() {
        // An H that is ours shows the order of the monomials.
        if (anyIsOurs(name -> name == LocalMatrix.H)) {
            found.removeIf(each -> each.order().monomials().length > 0 && !each.isOurs(LocalMatrix.H));
        }
        // Where no stage agrees in its degrees of freedom, a projector that keeps the polynomials still shows them.
        boolean open = !submission.has(LocalMatrix.D) && found.stream().noneMatch(StageComparison::showsDofs);
        if (open && found.stream().anyMatch(StageComparison::projectsOurDofs)) {
            found.removeIf(each -> !each.projectsOurDofs());
        }
        Map<Optional<LocalMatrix>, StageComparison> byBlame = new HashMap<>();
        found.forEach(each ->
                byBlame.merge(each.differingStages().stream().findFirst(), each, BinaryOperator.minBy(NEAREST)));
        return Collections.min(
                byBlame.values(),
                FEWEST.thenComparing(each -> each.reference().polynomials())
                        .thenComparingInt(each -> each.order().rank())
                        .thenComparingInt(found::indexOf));
    }

    /** Tries the known orders, and then those that are read from one stage after the other, until a stage shows its own. */
    private void inBasis(Function<Model<?>, StageReference> basis) {
        List<StageReference> references = Parallel.map(spaces.size(), i -> basis.apply(models.get(spaces.get(i))));
        compare(references, this::nearestKnownOrders);
        boolean shown = found.stream().anyMatch(StageComparison::showsDofs);
        for (SubmittedMatrix given : submission.stages()) {
            // If D and B disagree on the order, both must be heard.
            shown |= given.name() != LocalMatrix.B && found.stream().anyMatch(StageComparison::showsDofs);
            if (!shown && found.stream().map(StageComparison::differingStages).noneMatch(List::isEmpty)) {
                compare(references, reference -> List.of(readOrder(given, reference)));
            }
        }
    }

    /** The mean and the enhancement change few entries, so spaces that differ in those alone share their orders. */
    private void compare(List<StageReference> references, Function<StageReference, List<DofOrder>> orders) {
        var shared = new HashMap<Method, Lazy<List<DofOrder>>>();
        var ofEach = new ArrayList<Lazy<List<DofOrder>>>();
        for (StageReference reference : references) {
            Method family = reference.model().method().with(Option.MEAN, Mean.BOUNDARY);
            family = family.with(Option.ENHANCEMENT, Enhancement.ORTHOGONAL);
            ofEach.add(shared.computeIfAbsent(family, key -> new Lazy<>(() -> orders.apply(reference))));
        }
        IntFunction<List<StageComparison>> ofSpace = i -> ofEach.get(i).get().stream()
                .map(order -> new StageComparison(submission, references.get(i), order, roundOffs))
                .toList();
        Parallel.map(references.size(), ofSpace).forEach(found::addAll);
    }

    /** The most common order, and the nearest for each stage. */
    private List<DofOrder> nearestKnownOrders(StageReference reference) {
        List<DofOrder> orders = known.apply(reference.model().method());
        var tried = new LinkedHashSet<>(orders.subList(0, 1));
        for (SubmittedMatrix given :
                submission.stages().stream().filter(SubmittedMatrix::hasDofs).toList()) {
            Matrix<Double> ours = reference.get(given.name());
            ToDoubleFunction<DofOrder> cost =
                    order -> given.in(order).values().minus(ours).abs().sum();
            // Among orders that are equally near but for rounding, the most common is taken.
            double least = orders.stream().mapToDouble(cost).min().orElseThrow()
                    + given.printed().assemblyRoundOff() * ours.maxAbs() / 10;
            orders.stream()
                    .filter(order -> cost.applyAsDouble(order) <= least)
                    .limit(1)
                    .forEach(tried::add);
        }
        return List.copyOf(tried);
    }

    /** Reads the order of the degrees of freedom and that of the monomials together, from a stage and from G or H. */
    private DofOrder readOrder(SubmittedMatrix stage, StageReference reference) {
        List<Dof> dofs = reference.model().dofs();
        int size = dofs.size() + reference.get(LocalMatrix.G).rows();
        var tables = new ArrayList<Assignment.Tables>();
        for (SubmittedMatrix given : submission.stages()) {
            if (given.name() == stage.name() || (!given.hasDofs() && submission.size() > 0)) {
                Matrix<Double> weights = doubles().ones(size, 1).scale(1 / Math.sqrt(given.largest()));
                Matrix<Double> ours = table(given, reference.get(given.name()), dofs.size(), size);
                tables.add(Assignment.Tables.of(table(given, given.values(), dofs.size(), size), ours, weights));
            }
        }
        DofOrder read = Assignment.of(tables, dofs);
        for (DofOrder order : known.apply(reference.model().method())) {
            int outer = reference.model().onBoundary();
            if (order.signedRows().subList(0, outer).equals(read.signedRows().subList(0, outer))) {
                String name = order.name()
                        + (order.signedRows().equals(read.signedRows())
                                ? ""
                                : ", the moments in an order of their own");
                return new DofOrder(name, order.rank(), read.rows(), read.signs(), read.monomials());
            }
        }
        return read;
    }

    /** A stage as a block of a symmetric table, whose rows are the degrees of freedom and then the monomials. */
    private static Matrix<Double> table(SubmittedMatrix stage, Matrix<Double> block, int dofs, int size) {
        Matrix<Double> whole = doubles().zeros(size, size);
        whole.setBlock(stage.hasDofs() ? 0 : dofs, dofs, stage.name() == LocalMatrix.D ? block : block.transpose());
        return whole.plus(whole.transpose());
    }

    /** A wrong D can pass for a right one in another basis. So that basis must be borne out, unless no other fits any stage. */
    private void inOwnBasis(Conventions conventions) {
        SubmittedMatrix D = submission.get(LocalMatrix.D).orElseThrow();
        var ofFinal = new ArrayList<DofOrder>();
        if (!submission.matrices().isEmpty()) {
            var ranking = new CandidateRanking(models, conventions);
            ofFinal.add(ranking.inAnyOrder(models).get(0).order());
        }
        boolean nothingElse = !anyIsOurs(name -> true);
        IntFunction<List<StageComparison>> inSpace = i -> Stream.concat(
                        known.apply(spaces.get(i)).stream(), ofFinal.stream())
                .flatMap(order -> StageReference.inBasisOf(D.in(order), models.get(spaces.get(i))).stream()
                        .map(reference -> new StageComparison(submission, reference, order, roundOffs)))
                .filter(comparison ->
                        nothingElse || comparison.isOurs(LocalMatrix.H) || new Identities(comparison, true).vouchForD())
                .toList();
        Parallel.map(spaces.size(), inSpace).forEach(found::addAll);
    }
}
