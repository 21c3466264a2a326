package vemref.task.certify;

import java.util.Locale;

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

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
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
}
