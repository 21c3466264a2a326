package vemref.task.prove;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.files.InputBytes;
import vemref.files.TextInput;
import vemref.output.JsonObject;
import vemref.output.Output;
import vemref.proof.Checker;
import vemref.proof.Fraction;
import vemref.proof.Rejection;
import vemref.proof.Statement;
import vemref.proof.Words;

/** What {@code verify} shows: the statement of a proof file, if that much can be read, and the checker's verdict. */
public final class VerifyOutput implements Output {
    private final Optional<StatedTheorem> theorem;
    private final Optional<String> reason;
    private final List<String> warnings;

    private VerifyOutput(Optional<Statement> statement, Optional<String> reason) {
        this.theorem = statement.map(stated -> new StatedTheorem(
                stated,
                stated.bounds().stream()
                        .map(bound -> decimal(bound.lower(), RoundingMode.FLOOR))
                        .toList(),
                stated.bounds().stream()
                        .map(bound -> decimal(bound.upper(), RoundingMode.CEILING))
                        .toList()));
        this.reason = reason;
        this.warnings = proved().flatMap(StatedTheorem::overlap).stream().toList();
    }

    /** Checks a file, which may be compressed by gzip. */
    public static VerifyOutput of(Path file) {
        String text = TextInput.decode(InputBytes.read(file));
        Optional<Statement> statement = Optional.empty();
        try {
            statement = Optional.of(Statement.read(new Words(text)));
            return new VerifyOutput(Optional.of(Checker.check(text)), Optional.empty());
        } catch (Rejection rejection) {
            return new VerifyOutput(statement, Optional.of(String.valueOf(rejection.getMessage())));
        }
    }

    /** Why the proof was rejected, if it was. */
    public Optional<String> reason() {
        return reason;
    }

    /** The lower bounds that are proved. A rejected proof has none. */
    public List<BigDecimal> lower() {
        return proved().map(StatedTheorem::lower).orElse(List.of());
    }

    public List<BigDecimal> upper() {
        return proved().map(StatedTheorem::upper).orElse(List.of());
    }

    @Override
    public Map<String, Object> fields() {
        return new JsonObject()
                .with("verdict", passed() ? "proved" : "rejected")
                .with("reason", reason)
                .with("lower", lower())
                .with("upper", upper())
                .with("statement", theorem.map(stated -> String.join(" ", stated.paragraphs())))
                .with("warnings", warnings);
    }

    @Override
    public String text() {
        String claim = passed() ? "" : "The file claims the following.\n";
        String verdict = reason.map(why -> "rejected: " + why).orElse("proved");
        return theorem.map(stated -> claim + stated.text() + "\n").orElse("") + verdict + "\n";
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public boolean passed() {
        return reason.isEmpty();
    }

    private Optional<StatedTheorem> proved() {
        return theorem.filter(unused -> reason.isEmpty());
    }

    /** A fraction has no more decimals than its denominator has bits, unless they never end. Then it is rounded. */
    private static BigDecimal decimal(Fraction x, RoundingMode direction) {
        var context = new MathContext(20 + x.p().bitLength() / 3 + x.q().bitLength(), direction);
        return new BigDecimal(x.p()).divide(new BigDecimal(x.q()), context);
    }
}
