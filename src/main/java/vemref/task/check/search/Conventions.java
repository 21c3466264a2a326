package vemref.task.check.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import vemref.element.Method;
import vemref.number.Rational;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.Enhancement;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.PrintedPrecision;

/** A set of choices of options: those that another code may still have. Each matrix that is right narrows it. */
public final class Conventions {
    /**
     * Choices of the space's options, each of which goes with each of the forms.
     *
     * @param forms each with the numbers that its parameter can be. A matrix that has no entry may be any form
     */
    public record Group(Set<Choices> spaces, Map<MatrixKind, Map<Choices, Interval>> forms) {
        private Group and(Group other, BinaryOperator<Interval> meet) {
            var common = new LinkedHashSet<>(spaces);
            common.retainAll(other.spaces);
            var both = new EnumMap<MatrixKind, Map<Choices, Interval>>(MatrixKind.class);
            both.putAll(forms);
            other.forms.forEach((kind, theirs) -> both.merge(kind, theirs, (first, second) -> {
                var kept = new LinkedHashMap<>(first);
                kept.keySet().retainAll(second.keySet());
                kept.replaceAll((form, numbers) -> meet.apply(numbers, second.get(form)));
                kept.values().removeIf(Interval::isEmpty);
                return kept;
            }));
            return new Group(common, both);
        }
    }

    /** Nothing is known. */
    public static final Conventions ALL =
            new Conventions(List.of(new Group(new LinkedHashSet<>(SearchSpace.SPACES), Map.of())));

    public static final Conventions NONE = new Conventions(List.of());

    /** The spaces that are computed without monomials, which lose digits on a thin cell. */
    public static final Conventions WELL_CONDITIONED =
            stating(Choices.of(Option.BASIS, BasisKind.ORTHONORMAL).with(Option.ENHANCEMENT, Enhancement.ORTHOGONAL));

    public final List<Group> groups;
    private final Map<List<Object>, Map<Method, Set<Choices>>> spaces = new ConcurrentHashMap<>();

    /** The union of the groups. */
    public Conventions(List<Group> groups) {
        Predicate<Group> isEmpty = group -> group.spaces.isEmpty() || group.forms.containsValue(Map.of());
        this.groups = groups.stream().filter(isEmpty.negate()).distinct().toList();
    }

    /** All that have the given values. */
    public static Conventions stating(Choices given) {
        var forms = new EnumMap<MatrixKind, Map<Choices, Interval>>(MatrixKind.class);
        for (MatrixKind kind : MatrixKind.values()) {
            Optional<Interval> numbers = given.get(kind.parameter())
                    .map(value -> value.number().map(Conventions::exactly))
                    .orElse(Optional.of(Interval.ANY));
            var allowed = new LinkedHashMap<Choices, Interval>();
            List<Choices> variants = SearchSpace.variants(kind, given);
            for (Choices variant :
                    kind == MatrixKind.MASS || SearchSpace.isSearched(given) ? variants : variants.subList(0, 1)) {
                (SearchSpace.takesNumber(kind, variant) ? numbers : Optional.of(Interval.ANY))
                        .ifPresent(interval -> allowed.put(variant, interval));
                SearchSpace.specialCases(kind, variant).forEach(special -> allowed.put(special, Interval.ANY));
            }
            allowed.keySet().removeIf(form -> !SearchSpace.agree(form, given));
            forms.put(kind, allowed);
        }
        var spaces = new LinkedHashSet<>(SearchSpace.SPACES);
        spaces.removeIf(space -> !SearchSpace.agree(space, given));
        return new Conventions(List.of(new Group(spaces, forms)));
    }

    private static Interval exactly(Rational number) {
        BigDecimal decimal = number.toBigDecimal(new MathContext(PrintedPrecision.EXACT_DIGITS));
        return new Interval(decimal, decimal);
    }

    public boolean isEmpty() {
        return groups.isEmpty();
    }

    /** Whether the matrix has been found to be one of our forms. */
    public boolean matches(MatrixKind kind) {
        return !isEmpty() && groups.stream().allMatch(group -> group.forms.containsKey(kind));
    }

    public Conventions and(Conventions other) {
        return and(other, Interval::and);
    }

    /** The same with only one matrix's forms known, and with the numbers of their parameter multiplied by a factor. */
    public Conventions of(MatrixKind kind, double factor) {
        var kept = new ArrayList<Group>();
        for (Group group : groups) {
            var forms = new LinkedHashMap<>(group.forms.getOrDefault(kind, Map.of()));
            forms.replaceAll((form, numbers) -> numbers.equals(Interval.ANY) ? numbers : numbers.times(factor));
            kept.add(new Group(group.spaces, forms.isEmpty() ? Map.of() : Map.of(kind, forms)));
        }
        return new Conventions(kept);
    }

    /**
     * The different spaces that have as many degrees of freedom as the cell's matrices, each with the choices that give
     * it. For the last argument, see {@link SearchSpace#space}.
     */
    public Map<Method, Set<Choices>> spaces(CellSubmission cell, boolean monomials) {
        List<SpaceKind> kinds = cell.spaces();
        return spaces.computeIfAbsent(List.of(cell.degree(), kinds, monomials), key -> {
            var found = new LinkedHashMap<Method, Set<Choices>>();
            Stream<Choices> all = groups.stream().flatMap(group -> group.spaces.stream());
            for (Choices choice : all.filter(each -> kinds.contains(each.orDefault(Option.SPACE)))
                    .toList()) {
                Method space = SearchSpace.space(cell.degree(), choice, monomials);
                found.computeIfAbsent(space, any -> new LinkedHashSet<>()).add(choice);
            }
            return found;
        });
    }

    /** The variants of which some form is allowed. */
    List<Choices> variants(MatrixKind kind, CellSubmission cell) {
        var allowed = new HashSet<Choices>();
        groups.forEach(
                group -> allowed.addAll(group.forms.getOrDefault(kind, Map.of()).keySet()));
        var variants = new ArrayList<>(SearchSpace.variants(kind, SearchSpace.stated(cell.settings())));
        variants.removeIf(variant -> matches(kind)
                && !allowed.contains(variant)
                && Collections.disjoint(allowed, SearchSpace.specialCases(kind, variant)));
        return variants;
    }

    /** What both have in common, where the operator says what two ranges of σ or τ have. */
    public Conventions and(Conventions other, BinaryOperator<Interval> meet) {
        var common = new ArrayList<Group>();
        groups.forEach(first -> other.groups.forEach(second -> common.add(first.and(second, meet))));
        return new Conventions(common);
    }

    /** Those of these that give one of some {@link #spaces}. */
    public Conventions on(List<Method> some, CellSubmission cell, boolean monomials) {
        var choices = new HashSet<Choices>();
        Map<Method, Set<Choices>> all = spaces(cell, monomials);
        some.forEach(space -> choices.addAll(all.getOrDefault(space, Set.of())));
        return and(new Conventions(List.of(new Group(choices, Map.of()))));
    }
}
