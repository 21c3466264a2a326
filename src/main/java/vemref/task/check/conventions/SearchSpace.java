package vemref.task.check.conventions;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.element.Method;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.Enhancement;
import vemref.option.MassKind;
import vemref.option.Mean;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.task.check.read.MatrixKind;

/**
 * The choices of options that a check tries, which are all that the option table lists. The rules here only spare it
 * those that are known to give the same matrices, so an option that they do not mention is tried in full.
 */
public final class SearchSpace {
    /** The working basis changes only round-off. */
    public static final List<Option<?>> OF_SPACE = Option.in(Option.Group.SPACE).stream()
            .filter(option -> !option.equals(Option.WORKING_BASIS))
            .toList();

    /** Every choice of those options, the default first. The mixed form has no projectors and no such matrices. */
    static final List<Choices> SPACES = all(OF_SPACE).stream()
            .filter(choice -> choice.orDefault(Option.SPACE) != SpaceKind.MIXED)
            .toList();

    private static final Map<MatrixKind, List<Choices>> VARIANTS = Stream.of(MatrixKind.values())
            .collect(Collectors.toMap(
                    kind -> kind,
                    kind -> all(optionsOf(kind)).stream()
                            .filter(choice -> !isUnstabilized(choice))
                            .toList()));

    private SearchSpace() {}

    /**
     * The method that stands for a choice of the space's options: those without effect are left at their default.
     *
     * @param monomials whether the centre and the scale count in any case, as they do for the intermediate matrices
     */
    public static Method space(int k, Choices choice, boolean monomials) {
        boolean conforming = choice.orDefault(Option.SPACE) == SpaceKind.CONFORMING;
        Mean mean = choice.orDefault(Option.MEAN);
        boolean always = mean == Mean.BOUNDARY_ALWAYS || mean == Mean.VERTICES_ALWAYS;
        var idle = new HashSet<Option<?>>();
        if (k == 1 || !conforming) {
            idle.add(Option.EDGE_DOFS);
        }
        if (k > 1 && !always) {
            idle.add(Option.MEAN);
        }
        // Up to k = 2 the only moments in the conforming space are means. Π⁰ = Π∇ if that keeps the cell's mean.
        if (k == 1 || (k == 2 && conforming)) {
            idle.add(Option.BASIS);
        }
        if (k == 1 || (k == 2 && !always)) {
            idle.add(Option.ENHANCEMENT);
        }
        Choices needed = choice.only(option -> OF_SPACE.contains(option) && !idle.contains(option));
        needed = monomials ? needed : withoutIdleMonomials(needed);
        if (k == 1 && always) {
            needed = needed.with(Option.MEAN, mean == Mean.BOUNDARY_ALWAYS ? Mean.BOUNDARY : Mean.VERTICES);
        }
        return Method.of(k).with(needed.with(Option.WORKING_BASIS, BasisKind.ORTHONORMAL));
    }

    /** Gram–Schmidt undoes the scale and the centre, but the monomial enhancement still sees the centre. */
    private static Choices withoutIdleMonomials(Choices choice) {
        boolean enhancement = choice.orDefault(Option.ENHANCEMENT) == Enhancement.MONOMIAL;
        return choice.orDefault(Option.BASIS) == BasisKind.MONOMIAL
                ? choice
                : choice.only(option -> !option.equals(Option.SCALE) && (enhancement || !option.equals(Option.CENTRE)));
    }

    /** The forms that one space can carry, the default first. Their parameter is left to be fitted. */
    public static List<Choices> variants(MatrixKind kind) {
        return Objects.requireNonNull(VARIANTS.get(kind));
    }

    /** Whether a variant has the scalar stabilization and the default size. */
    static boolean isPlain(MatrixKind kind, Choices variant) {
        return variants(kind)
                .get(0)
                .only(option -> option.equals(kind.stabilization()) || option.equals(Option.SIZE))
                .equals(variant.only(option -> option.equals(kind.stabilization()) || option.equals(Option.SIZE)));
    }

    /** The variants, and their special cases: a parameter with a name, or no stabilization. */
    static List<Choices> forms(MatrixKind kind) {
        return variants(kind).stream()
                .flatMap(variant -> Stream.concat(Stream.of(variant), specialCases(kind, variant).stream()))
                .distinct()
                .toList();
    }

    /** The forms that are this variant with some value of its parameter. */
    public static List<Choices> specialCases(MatrixKind kind, Choices variant) {
        var cases = new ArrayList<Choices>();
        if (takesNumber(kind, variant)) {
            kind.parameter().choices().forEach(named -> cases.add(variant.with(kind.parameter(), named)));
            if (kind == MatrixKind.MASS) {
                cases.add(Choices.of(Option.MASS, MassKind.NONE));
            }
        }
        return cases;
    }

    /** Whether a form leaves its σ or τ open. */
    public static boolean takesNumber(MatrixKind kind, Choices form) {
        return !form.has(kind.parameter()) && kind.hasParameter(form);
    }

    /** The values that a method has for some options. */
    public static Choices valuesOf(Method method, List<Option<?>> options) {
        Choices values = Choices.NONE;
        for (Option<?> option : options) {
            values = with(values, option, method);
        }
        return values;
    }

    private static <V> Choices with(Choices values, Option<V> option, Method method) {
        return values.with(option, method.get(option));
    }

    /** Whether two choices have the same value for each option that both have. */
    public static boolean agree(Choices a, Choices b) {
        return a.options().stream()
                .allMatch(option -> !b.has(option) || a.get(option).equals(b.get(option)));
    }

    private static boolean isUnstabilized(Choices form) {
        return form.get(Option.MASS).equals(Optional.of(MassKind.NONE));
    }

    private static List<Option<?>> optionsOf(MatrixKind kind) {
        List<Option<?>> others =
                kind == MatrixKind.MASS ? List.of(Option.STIFFNESS, Option.CONSISTENCY) : List.of(Option.MASS);
        return Option.in(Option.Group.FORMS).stream()
                .filter(option -> !others.contains(option)
                        && !option.searchedWords().isEmpty()
                        && !List.of(Option.SIGMA, Option.TAU).contains(option))
                .toList();
    }

    private static List<Choices> all(List<Option<?>> options) {
        List<Choices> choices = List.of(Choices.NONE);
        for (Option<?> option : options) {
            choices = choices.stream()
                    .flatMap(choice -> option.searchedWords().stream().map(word -> choice.withText(option, word)))
                    .toList();
        }
        return choices;
    }
}
