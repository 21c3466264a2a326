package vemref.task.certify;

import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.function.Predicate;

/**
 * A result that was checked against the theory or a reference.
 *
 * @param statement the number of its statement in {@code spec/statements.md}, such as C1
 * @param evidence what was found, in a sentence
 */
public record Claim(String statement, String text, Verdict verdict, String evidence) {
    /** A claim that passed or failed. Its wording is the format with this key in the resource {@code claims.properties}. */
    public static Claim of(String key, boolean holds, Object... arguments) {
        String format = ResourceBundle.getBundle("vemref.task.certify.claims").getString(key);
        String[] parts = String.format(Locale.ROOT, format, arguments).split(" \\| ", 3);
        return new Claim(parts[0], parts[1], Verdict.of(holds), parts[2]);
    }

    /** A claim about all of some cases. It fails if there are none. */
    public static <C> Claim ofAll(String key, List<C> cases, Predicate<C> holds, Object... arguments) {
        Claim claim = of(key, !cases.isEmpty() && cases.stream().allMatch(holds), arguments);
        return new Claim(claim.statement, claim.text, claim.verdict, share(cases, holds) + " " + claim.evidence);
    }

    /** How many of the cases hold, as in "3 of 4". */
    public static <C> String share(List<C> cases, Predicate<C> holds) {
        return cases.stream().filter(holds).count() + " of " + cases.size();
    }
}
