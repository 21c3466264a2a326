package vemref.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What a command produced, in each form in which it can be shown. */
public interface Output {
    /** The result for programs, in the order of printing. The values are of the kinds that {@link Json} takes. */
    Map<String, Object> fields();

    /** The result for people, as lines that each end with a line feed. */
    String text();

    /** What the user should know before trusting the result. */
    default List<String> warnings() {
        return List.of();
    }

    /** False if a check failed or the result could not be certified. */
    default boolean passed() {
        return true;
    }

    /** The formats of {@link #write}. */
    default Formats formats() {
        return new Formats().json(this);
    }

    /** Writes the result to a file, whose extension chooses the format. */
    default void write(Path file) {
        formats().write(file);
    }
}
