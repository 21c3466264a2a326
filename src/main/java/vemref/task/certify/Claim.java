package vemref.task.certify;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * A result that was checked against the theory or a reference.
 *
 * @param statement the number of its statement in {@code spec/statements.md}, such as C1
 * @param evidence what was found, in a sentence
 */
public record Claim(String statement, String text, Verdict verdict, String evidence) {
    /** A claim that passed or failed. The evidence is a format with its arguments. */
    public static Claim of(String statement, String text, boolean holds, String evidence, Object... arguments) {
        return new Claim(statement, text, Verdict.of(holds), String.format(Locale.ROOT, evidence, arguments));
    }

    /**
     * A claim about all of some cases. It fails if there are none.
     *
     * @param evidence what follows "3 of 4"
     */
    public static <C> Claim ofAll(String statement, String text, List<C> cases, Predicate<C> holds, String evidence) {
        boolean all = !cases.isEmpty() && cases.stream().allMatch(holds);
        return new Claim(statement, text, Verdict.of(all), share(cases, holds) + " " + evidence);
    }

    /** How many of the cases hold, as in "3 of 4". */
    public static <C> String share(List<C> cases, Predicate<C> holds) {
        return cases.stream().filter(holds).count() + " of " + cases.size();
    }
}
