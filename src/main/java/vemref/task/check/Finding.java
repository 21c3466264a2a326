package vemref.task.check;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * One thing that a check found.
 *
 * @param subject {@code stiffness}, {@code mass} or {@code eigenvalues}
 * @param property a fixed word for scripts, such as {@code symmetry}
 * @param size by how much, relative to the matrix or the eigenvalue
 * @param places the rows of the file's matrix, or the positions of eigenvalues, counted from 1
 * @param degree the lowest polynomial degree that is affected
 */
public record Finding(
        String subject,
        String property,
        String message,
        OptionalDouble size,
        List<Integer> places,
        OptionalInt degree) {
    static Finding of(Object subject, String property, String message) {
        return new Finding(
                subject.toString(), property, message, OptionalDouble.empty(), List.of(), OptionalInt.empty());
    }

    /** A small number to two digits, as messages have it: 3.1e-5. */
    public static String brief(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value).replaceFirst("e\\+?(-?)0?(?=\\d)", "e$1");
    }

    Finding by(double amount) {
        return new Finding(subject, property, message, OptionalDouble.of(amount), places, degree);
    }

    Finding at(List<Integer> where) {
        return new Finding(subject, property, message, size, where, degree);
    }

    Finding from(int lowest) {
        return new Finding(subject, property, message, size, places, OptionalInt.of(lowest));
    }
}
