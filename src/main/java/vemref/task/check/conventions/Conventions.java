package vemref.task.check.conventions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.element.Method;
import vemref.number.Rational;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.Enhancement;
import vemref.option.Option;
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
    public static final Conventions ALL = ofSpaces(SearchSpace.SPACES);

    /** The spaces that are computed without monomials, which lose digits on a thin cell. */
    public static final Conventions WELL_CONDITIONED =
            stating(Choices.of(Option.BASIS, BasisKind.ORTHONORMAL).with(Option.ENHANCEMENT, Enhancement.ORTHOGONAL));

    private final List<Group> groups;
    private final Map<List<Object>, Map<Method, Set<Choices>>> spaces = new ConcurrentHashMap<>();

    /** The union of the groups. */
    public Conventions(List<Group> groups) {
        this.groups = groups.stream()
                .filter(group ->
                        !group.spaces.isEmpty() && group.forms.values().stream().noneMatch(Map::isEmpty))
                .distinct()
                .toList();
    }

    /** These spaces, with any forms. */
    public static Conventions ofSpaces(Collection<Choices> spaces) {
        return new Conventions(List.of(new Group(new LinkedHashSet<>(spaces), Map.of())));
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

    public List<Group> groups() {
        return groups;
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

    /** What both have in common, if σ and τ may differ. */
    public Conventions andUpToNumbers(Conventions other) {
        return and(other, (first, second) -> first);
    }

    public Conventions or(Conventions other) {
        return new Conventions(
                Stream.concat(groups.stream(), other.groups.stream()).toList());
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
        Function<Choices, Method> space = choice -> SearchSpace.space(cell.degree(), choice, monomials);
        var fitting = new LinkedHashMap<>(spaces.computeIfAbsent(
                List.of(cell.degree(), monomials),
                key -> groups.stream()
                        .flatMap(group -> group.spaces.stream())
                        .collect(Collectors.groupingBy(
                                space, LinkedHashMap::new, Collectors.toCollection(LinkedHashSet::new)))));
        fitting.keySet().removeIf(method -> !cell.fits(method.get(Option.SPACE)));
        return fitting;
    }

    /** The variants of which some form is allowed. */
    List<Choices> variants(MatrixKind kind, CellSubmission cell) {
        Set<Choices> allowed = groups.stream()
                .flatMap(group -> group.forms.getOrDefault(kind, Map.of()).keySet().stream())
                .collect(Collectors.toSet());
        return SearchSpace.variants(kind, SearchSpace.stated(cell.settings())).stream()
                .filter(variant -> !matches(kind)
                        || allowed.contains(variant)
                        || !Collections.disjoint(allowed, SearchSpace.specialCases(kind, variant)))
                .toList();
    }

    private Conventions and(Conventions other, BinaryOperator<Interval> meet) {
        return new Conventions(groups.stream()
                .flatMap(first -> other.groups.stream().map(second -> first.and(second, meet)))
                .toList());
    }
}
