package vemref.task.check.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import vemref.element.Method;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.Enhancement;
import vemref.option.Enlargement;
import vemref.option.MassKind;
import vemref.option.Mean;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.SpaceKind;
import vemref.option.StiffnessKind;
import vemref.problem.options.Settings;
import vemref.task.check.read.MatrixKind;

/**
 * The choices of options that a check tries. The rules here spare it those that are known to give the same matrices. An
 * option of the space that they do not mention is tried in full.
 */
public final class SearchSpace {
    /** The scalar stabilization of the stiffness, with σ = 1. */
    public static final Choices UNIT =
            Choices.of(Option.STIFFNESS, StiffnessKind.SCALAR).with(Option.SIGMA, Parameter.ONE);

    /** The options of the method, and of its space. The working basis changes only round-off. */
    public static final List<Option<?>> OF_METHOD = Option.ofMethod().stream()
            .filter(option -> !option.equals(Option.WORKING_BASIS))
            .toList();

    public static final List<Option<?>> OF_SPACE =
            OF_METHOD.stream().filter(Option.in(Option.Group.SPACE)::contains).toList();

    /** Every choice of those options, the default first. */
    static final List<Choices> SPACES = all(OF_SPACE);

    private static final List<Choices> OF_STIFFNESS = all(List.of(Option.SIZE, Option.STIFFNESS, Option.CONSISTENCY));
    private static final List<Choices> OF_MASS = all(List.of(Option.SIZE, Option.MASS)).stream()
            .filter(form -> form.orDefault(Option.MASS) != MassKind.NONE)
            .toList();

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

    /**
     * The forms that one space can carry, with their parameter left to be fitted. A stiffness with an enlargement or with no
     * stabilization is among them only if it is stated, and then comes first.
     */
    public static List<Choices> variants(MatrixKind kind, Choices stated) {
        if (kind == MatrixKind.MASS) {
            return OF_MASS;
        }
        if (stated.orDefault(Option.SPACE) == SpaceKind.MIXED) {
            // The mixed form inverts a stabilized matrix, so its σ cannot be fitted.
            return List.of(stated.only(List.of(Option.SIZE, Option.SIGMA, Option.FLUX_WEIGHT)::contains));
        }
        var variants = new ArrayList<>(OF_STIFFNESS);
        Choices own = stated.only(List.of(Option.SIZE, Option.STIFFNESS, Option.CONSISTENCY, Option.ENLARGE)::contains);
        variants.addAll(0, isSearched(stated) ? List.of() : List.of(own));
        return variants;
    }

    /** Whether a check tries the stiffness with these options unasked. */
    public static boolean isSearched(Choices options) {
        return options.orDefault(Option.STIFFNESS) != StiffnessKind.NONE
                && options.orDefault(Option.ENLARGE).equals(Enlargement.NONE);
    }

    /** The form with the scalar stabilization, and every other option at its default. */
    public static Choices plain(MatrixKind kind) {
        return (kind == MatrixKind.MASS ? OF_MASS : OF_STIFFNESS).get(0);
    }

    /** Whether a variant is that form, but for the consistency part. */
    static boolean isPlain(MatrixKind kind, Choices variant) {
        return agree(plain(kind).only(option -> !option.equals(Option.CONSISTENCY)), variant);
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

    /** The options of the method that the settings state, by name or through another option. */
    public static Choices stated(Settings settings) {
        Choices all = valuesOf(settings.method());
        List<Option<?>> implied = isSearched(all) ? List.of() : List.of(Option.STIFFNESS, Option.CONSISTENCY);
        Predicate<Option<?>> given =
                option -> settings.gives(option) || (option.equals(Option.MASS) && settings.gives(Option.TAU));
        return settings.gives(Option.PRESET) || settings.method().isMixed()
                ? all
                : all.only(given.or(implied::contains));
    }

    /** The values of all the options of a method. A stabilization with σ = 0 is none, and an unused enlargement is 0. */
    public static Choices valuesOf(Method method) {
        Choices all = valuesOf(method, Option.ofMethod());
        all = method.uses(Option.SIGMA) && method.get(Option.SIGMA).isZero()
                ? all.with(Option.STIFFNESS, StiffnessKind.NONE)
                : all;
        return method.isEnlarged() ? all : all.with(Option.ENLARGE, Enlargement.NONE);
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

    /** Every choice of values for some options. */
    public static List<Choices> all(List<Option<?>> options) {
        List<Choices> choices = List.of(Choices.NONE);
        for (Option<?> option : options) {
            choices = choices.stream()
                    .flatMap(choice -> option.searchedWords().stream().map(word -> choice.withText(option, word)))
                    .toList();
        }
        return choices;
    }
}
