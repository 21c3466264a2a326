package vemref;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.output.Json;
import vemref.output.Output;
import vemref.problem.assembly.Functions;
import vemref.task.modes.EstimatedOutput;

/** What a command produced. Its fields have the names that the command's JSON has. */
public final class Result {
    private final Output output;

    private final Optional<Functions> functions;

    Result(Output output) {
        this.output = output;
        this.functions = Optional.empty();
    }

    /** With the modes or the solution that the output describes. */
    Result(Output output, Functions functions) {
        this.output = output;
        this.functions = Optional.of(functions);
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
        return typed().number(field);
    }

    /** A field that is a list of numbers, such as {@code suspect}. */
    public List<BigDecimal> numbers(String field) {
        return typed().numbers(field);
    }

    /** A field that is a matrix, such as {@code stiffness}, row by row. */
    public List<List<BigDecimal>> matrix(String field) {
        return typed().matrix(field);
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
     * This result of {@code eigen} or {@code solve} with its error estimate, as {@code --estimate} gives it.
     *
     * @throws IllegalStateException for the result of another command
     */
    public Result withEstimate() {
        return new Result(EstimatedOutput.of(output));
    }

    /** The result as a table for people. */
    @Override
    public String toString() {
        return output.text();
    }

    Output output() {
        return output;
    }

    Fields typed() {
        return new Fields(output.fields());
    }

    Functions functions() {
        return functions.orElseThrow();
    }
}
