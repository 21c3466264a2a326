package vemref.task.certify;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import vemref.output.Outcome;

/**
 * Something that was held against the theory or a reference.
 *
 * @param statement the number of its statement in {@code spec/statements.md}, such as C1
 * @param evidence what was found, in a sentence
 */
public record Claim(String statement, String text, Verdict verdict, String evidence) {
    /** From the best to the worst. */
    public enum Verdict {
        PASSED,
        NOT_CHECKED,
        FAILED;

        /** How a page shows it. */
        public Outcome outcome() {
            return Outcome.valueOf(name());
        }

        @Override
        public String toString() {
            return outcome().toString();
        }
    }

    /** A claim that passed or failed. The evidence is a format with its arguments. */
    public static Claim of(String statement, String text, boolean holds, String evidence, Object... arguments) {
        return new Claim(
                statement,
                text,
                holds ? Verdict.PASSED : Verdict.FAILED,
                String.format(Locale.ROOT, evidence, arguments));
    }

    /**
     * A claim about all of some cases. It fails if there are none.
     *
     * @param evidence what follows "3 of 4"
     */
    public static <C> Claim ofAll(String statement, String text, List<C> cases, Predicate<C> holds, String evidence) {
        long holding = cases.stream().filter(holds).count();
        return of(
                statement,
                text,
                holding > 0 && holding == cases.size(),
                "%d of %d %s",
                holding,
                cases.size(),
                evidence);
    }
}
