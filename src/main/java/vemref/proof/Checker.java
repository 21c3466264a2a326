package vemref.proof;

import static vemref.proof.Rejection.require;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Checks the text of a proof by its three theorems. */
public final class Checker {
    private Checker() {}

    /** Returns the statement that the text proves, or throws a {@link Rejection}. */
    public static Statement check(String text) {
        var in = new Words(text);
        Statement statement = Statement.read(in);
        Fraction factor = statement.slackFactor();
        Fraction nu = in.after("count").number();
        Triangulation countingMesh = statement.domain().refined(in);
        Fraction gamma = in.after("shift").number();
        var functions = new TrialFunctions(in, statement.domain());
        in.after("end").next(Pattern.compile(""), "the end of the file");

        var above = new UpperBounds(functions);
        var count = EigenvalueCount.of(countingMesh, nu);
        var below = LowerBounds.of(functions, gamma);
        for (int i = 1; i <= statement.bounds().size(); i++) {
            Fraction lower = statement.bounds().get(i - 1).lower().over(factor);
            Fraction upper = statement.bounds().get(i - 1).upper().times(factor);
            boolean evident = lower.sign() <= 0 && statement.isSemidefinite();
            require(above.proves(i, upper), "Upper bound " + i + " is not confirmed.");
            require(evident || below.proves(i, lower, count), "Lower bound " + i + " is not confirmed.");
        }
        return statement;
    }

    /** Checks the proof on standard input. It prints "proved", or ends with the rejection and the exit status 1. */
    public static void main(String[] arguments) throws IOException {
        check(new String(System.in.readAllBytes(), StandardCharsets.UTF_8));
        System.out.println("proved");
    }
}
