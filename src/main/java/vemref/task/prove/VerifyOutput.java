package vemref.task.prove;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.files.InputBytes;
import vemref.files.TextInput;
import vemref.output.JsonObject;
import vemref.output.Output;
import vemref.proof.Checker;
import vemref.proof.Rejection;
import vemref.proof.Statement;
import vemref.proof.Words;

/**
 * What {@code verify} shows.
 *
 * @param theorem the statement of the proof file, if that much can be read
 * @param reason why the checker rejected the proof, if it did
 */
public record VerifyOutput(Optional<StatedTheorem> theorem, Optional<String> reason, List<String> warnings)
        implements Output {
    /** Checks a file, which may be compressed by gzip. */
    public static VerifyOutput of(Path file) {
        String text = TextInput.decode(InputBytes.read(file));
        Optional<StatedTheorem> theorem = Optional.empty();
        try {
            theorem = Optional.of(StatedTheorem.of(Statement.read(new Words(text))));
            Checker.check(text);
            return new VerifyOutput(theorem, Optional.empty(), theorem.get().warnings());
        } catch (Rejection rejection) {
            return new VerifyOutput(theorem, Optional.of(String.valueOf(rejection.getMessage())), List.of());
        }
    }

    /** The lower bounds that are proved. A rejected proof has none. */
    public List<BigDecimal> lower() {
        return passed() ? theorem.orElseThrow().lower() : List.of();
    }

    public List<BigDecimal> upper() {
        return passed() ? theorem.orElseThrow().upper() : List.of();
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
    public boolean passed() {
        return reason.isEmpty();
    }
}
