package vemref.task.modes;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Table;

/** What {@code eigen} and {@code solve} show with {@code --estimate}. */
public final class EstimatedOutput implements Output {
    private final FunctionsOutput plain;
    private final EstimateOutput estimate;

    private EstimatedOutput(FunctionsOutput plain) {
        this.plain = plain;
        this.estimate = new EstimateOutput(plain.functions().mesh(), plain.estimate());
    }

    /** Estimates the error of modes or of a solution. */
    public static Output of(Output output) {
        if (output instanceof FunctionsOutput functions) {
            return new EstimatedOutput(functions);
        }
        if (output instanceof EstimatedOutput) {
            return output;
        }
        throw new IllegalStateException("Only the results of eigen and solve have an error estimate.");
    }

    @Override
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<>(plain.fields());
        fields.putAll(estimate.fields());
        return fields;
    }

    @Override
    public String text() {
        return plain.text(table()) + "\n" + estimate.text() + "\n";
    }

    @Override
    public List<String> warnings() {
        return plain.warnings();
    }

    @Override
    public void write(Path file) {
        plain.write(file, fields(), table(), Optional.of(estimate));
    }

    private Table table() {
        return plain.eigenvalues().isEmpty()
                ? plain.table()
                : plain.table()
                        .withColumn(
                                "estimate",
                                mode -> Numbers.scientific(estimate.estimate().ofFunction(mode), 3));
    }
}
