package vemref.task.check.search;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import vemref.option.Choices;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;

/** Names the simplest of the choices of options that fit, and what else does. */
public final class SimplestOptions {
    /** Round numbers come first, and then the fewest departures from the default. */
    private static final Comparator<Choices> SIMPLEST =
            Comparator.comparingInt(SimplestOptions::oddness).thenComparingLong(SimplestOptions::departures);

    private static final List<Option<?>> OF_FORMS = Option.in(Option.Group.FORMS).stream()
            .filter(option -> !option.searchedWords().isEmpty())
            .toList();

    private SimplestOptions() {}

    /** The options for a code of degree k that has one of these conventions. */
    public static Judgement.Options of(Conventions conventions, int k) {
        List<Conventions.Group> groups = conventions.groups;
        List<List<Choices>> forms = groups.stream().map(SimplestOptions::forms).toList();
        List<Choices> simplest = IntStream.range(0, groups.size())
                .mapToObj(i ->
                        Collections.min(groups.get(i).spaces(), SIMPLEST).with(Collections.min(forms.get(i), SIMPLEST)))
                .toList();
        if (groups.isEmpty()) {
            return Judgement.Options.NONE;
        }
        int best = simplest.indexOf(Collections.min(simplest, SIMPLEST));
        Judgement.Options ofForms = simplify(forms.get(best), OF_FORMS);
        var spaces = new ArrayList<Choices>();
        var others = new ArrayList<Choices>();
        for (int i = 0; i < groups.size(); i++) {
            if (forms.get(i).contains(Collections.min(forms.get(best), SIMPLEST))) {
                spaces.addAll(groups.get(i).spaces());
            } else {
                others.add(simplest.get(i));
            }
        }
        Judgement.Options ofSpace = simplify(spaces, SearchSpace.OF_SPACE);
        // Another name for the same space is no alternative.
        var named = new HashSet<>(Set.of(SearchSpace.space(k, ofSpace.chosen(), false)));
        var alternatives = new ArrayList<Choices>();
        ofForms.alternatives()
                .forEach(other -> alternatives.add(ofSpace.chosen().with(other)));
        ofSpace.alternatives().stream()
                .filter(space -> named.add(SearchSpace.space(k, space, false)))
                .forEach(space -> alternatives.add(space.with(ofForms.chosen())));
        alternatives.addAll(others);
        var undetermined = new ArrayList<>(ofSpace.undetermined());
        undetermined.addAll(ofForms.undetermined());
        return new Judgement.Options(ofSpace.chosen().with(ofForms.chosen()), undetermined, alternatives);
    }

    /** Each form of the stiffness with each of the mass that does not contradict it, with the roundest σ and τ. */
    private static List<Choices> forms(Conventions.Group group) {
        List<Choices> joined = List.of(Choices.NONE);
        for (MatrixKind kind : MatrixKind.values()) {
            var own = new ArrayList<Choices>();
            group.forms().getOrDefault(kind, Map.of()).forEach((form, numbers) -> {
                // A τ that may be zero is better called no stabilization.
                boolean none = kind == MatrixKind.MASS
                        && numbers.contains(BigDecimal.ZERO)
                        && !numbers.contains(BigDecimal.ONE);
                if (!SearchSpace.takesNumber(kind, form)) {
                    own.add(form);
                } else if (numbers.to().signum() > 0 && !none) {
                    BigDecimal number = numbers.roundest();
                    own.add(form.with(kind.parameter(), Parameter.of(Finding.rounded(number, number.precision()))));
                }
            });
            List<Choices> both = joined.stream()
                    .flatMap(first -> own.stream()
                            .filter(second -> SearchSpace.agree(first, second))
                            .map(first::with))
                    .toList();
            joined = both.isEmpty() ? joined : both;
        }
        return joined;
    }

    /** An option is undetermined if it plays no part in the simplest choice, or can be changed alone at no cost. */
    private static Judgement.Options simplify(List<Choices> choices, List<Option<?>> options) {
        List<Choices> ranked = choices.stream().sorted(SIMPLEST).toList();
        Set<Choices> all = new HashSet<>(choices);
        List<Option<?>> undetermined = options.stream()
                .filter(option -> isFree(option, ranked.get(0), all))
                .toList();
        List<Choices> simplified = ranked.stream()
                .filter(choice -> choice.equals(ranked.get(0))
                        || undetermined.stream().allMatch(option -> isDefault(option, choice)))
                .map(choice -> choice.only(option -> !isDefault(option, choice) || !isFree(option, choice, all)))
                .distinct()
                .toList();
        return new Judgement.Options(simplified.get(0), undetermined, simplified.subList(1, simplified.size()));
    }

    private static boolean isFree(Option<?> option, Choices choice, Set<Choices> all) {
        return !choice.has(option)
                || (!option.searchedWords().isEmpty()
                        && SearchSpace.isSearched(choice.only(option::equals))
                        && option.searchedWords().stream()
                                .allMatch(word -> all.contains(choice.withText(option, word))));
    }

    private static boolean isDefault(Option<?> option, Choices choice) {
        return !choice.has(option) || choice.get(option).equals(option.byDefault());
    }

    private static long departures(Choices choice) {
        return choice.options().stream()
                .filter(option -> !isDefault(option, choice))
                .count();
    }

    /** No stabilization of the mass is the likeliest, then the number 1, then a name, then a number with few digits. */
    private static int oddness(Choices choice) {
        int oddness = choice.get(Option.MASS).equals(Optional.of(MassKind.NONE)) ? -1 : 0;
        for (MatrixKind kind : MatrixKind.values()) {
            Option<?> named = kind == MatrixKind.MASS ? Option.MASS : Option.STIFFNESS;
            Parameter parameter = choice.get(kind.parameter()).orElse(Parameter.ONE);
            if (parameter.number().isEmpty()
                    || choice.get(named).map(Option::text).equals(Optional.of("diagonal"))) {
                oddness++;
            } else if (!parameter.equals(Parameter.ONE)) {
                var number = new BigDecimal(parameter.toString());
                oddness += 1 + number.stripTrailingZeros().precision();
            }
        }
        return oddness;
    }
}
