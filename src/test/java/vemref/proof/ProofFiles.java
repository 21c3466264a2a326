package vemref.proof;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Proofs and forgeries that another implementation wrote, in Python, and ways to run the checker on a text. */
public final class ProofFiles {
    public static final Path FOLDER = Path.of("src", "test", "resources", "vemref", "proofs");

    private ProofFiles() {}

    public static String text(String name) {
        try {
            return Files.readString(FOLDER.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The reason for which the checker rejects a text, or nothing if it is proved. Any other exception is a fault. */
    static Optional<String> rejection(String text) {
        try {
            Checker.check(text);
            return Optional.empty();
        } catch (Rejection rejection) {
            return Optional.of(rejection.getMessage());
        }
    }

    static Fraction number(Object text) {
        return new Words(text.toString()).number();
    }

    static double approximately(Fraction x) {
        return new BigDecimal(x.p())
                .divide(new BigDecimal(x.q()), MathContext.DECIMAL64)
                .doubleValue();
    }
}
