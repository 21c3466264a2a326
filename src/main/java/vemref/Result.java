package vemref;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vemref.output.Json;
import vemref.output.Output;
import vemref.task.modes.FunctionsOutput;

/** What every result has: its warnings, its table, its JSON and its files. Fields have their names in the JSON. */
public final class Result {
    private final Output output;

    Result(Output output) {
        this.output = output;
    }

    /** The field {@code eigenvalues}. */
    public List<BigDecimal> eigenvalues() {
        return numbers("eigenvalues");
    }

    /**
     * A field that is one number, such as {@code errorL2} or {@code unknowns}.
     *
     * @throws IllegalArgumentException if there is no such field, or it is something else
     */
    public BigDecimal number(String field) {
        return decimal(field, field(field));
    }

    /** A field that is a list of numbers, such as {@code suspect}. */
    public List<BigDecimal> numbers(String field) {
        return decimals(field, field(field));
    }

    /** A field that is a matrix, such as {@code stiffness}, row by row. */
    public List<List<BigDecimal>> matrix(String field) {
        List<?> rows = as(List.class, "list", field, field(field));
        return rows.stream().map(row -> decimals(field, row)).toList();
    }

    /** All fields. A value is a string, a boolean, a number, a list, a map of the same, or null. */
    public Map<String, Object> fields() {
        return Collections.unmodifiableMap(output.fields());
    }

    /** What a user should know before trusting the result. */
    public List<String> warnings() {
        return output.warnings();
    }

    /** False if the command checks something, and the check failed. */
    public boolean passed() {
        return output.passed();
    }

    /** The result as {@code --json} prints it. */
    public String json() {
        return Json.of(output.fields());
    }

    /** Writes what the command's {@code --out} writes. */
    public void write(Path path) {
        output.write(path);
    }

    /**
     * This result of {@code eigen} or {@code solve} with its error estimate, as {@code --estimate} gives it. The
     * modes at hand are used if a count of the eigenvalues shows that the list ends between two clusters.
     *
     * @throws IllegalStateException for the result of another command
     */
    public Result withEstimate() {
        if (output instanceof FunctionsOutput functions) {
            return new Result(functions.withEstimate());
        }
        throw new IllegalStateException("Only the results of eigen and solve have an error estimate.");
    }

    /** The result as a table for people. */
    @Override
    public String toString() {
        return output.text();
    }

    /** The typed result from which the fields are derived. */
    <O extends Output> O output(Class<O> type) {
        return type.cast(output);
    }

    private Object field(String name) {
        Map<String, Object> fields = output.fields();
        return Optional.ofNullable(fields.get(name))
                .orElseThrow(() -> new IllegalArgumentException(
                        "This result has no value for '" + name + "'. Its fields are " + fields.keySet()));
    }

    private static List<BigDecimal> decimals(String field, Object value) {
        List<?> entries = as(List.class, "list", field, value);
        return entries.stream().map(entry -> decimal(field, entry)).toList();
    }

    private static BigDecimal decimal(String field, @Nullable Object value) {
        return new BigDecimal(as(Number.class, "number", field, value).toString());
    }

    private static <V> V as(Class<V> type, String noun, String field, @Nullable Object value) {
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException(
                    "The field '" + field + "' holds " + value + " where a " + noun + " was expected.");
        }
        return type.cast(value);
    }
}
