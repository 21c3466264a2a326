package vemref.task.modes;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.option.Option;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.svg.Figure;
import vemref.problem.estimate.Estimate;
import vemref.problem.estimate.Estimate.Summand;
import vemref.task.picture.CellPicture;

/** An error estimate, as JSON fields, as text and as a picture. */
public record EstimateOutput(Mesh mesh, Estimate estimate) {
    /** Enough to compare two runs. Only its order of magnitude says anything about the error. */
    private static final int DIGITS = 8;

    /** Refuses an estimate that has overflowed. */
    public EstimateOutput {
        rounded(estimate.total());
    }

    /** An estimate as JSON has it. */
    public static BigDecimal rounded(double value) {
        return Numbers.round(BigDecimal.valueOf(value), DIGITS);
    }

    /** The picture of η² by cell. */
    public Figure picture() {
        return CellPicture.of(mesh, byCell(), "The estimate η² by cell, on a logarithmic scale");
    }

    double[] byCell() {
        return estimate.byCell(mesh.cellCount());
    }

    Map<String, Object> fields() {
        var parts = new JsonObject();
        Arrays.stream(Summand.values()).forEach(part -> parts.put(Option.text(part), rounded(estimate.ofPart(part))));
        List<Integer> functions = IntStream.range(0, estimate.count()).boxed().toList();
        return new JsonObject()
                .with("estimate", rounded(estimate.total()))
                .with("estimates", functions, i -> rounded(estimate.ofFunction(i)))
                .with("estimateParts", parts);
    }

    /** One line, with the sum and its parts. */
    String text() {
        return "estimate η² = " + Numbers.scientific(estimate.total(), 3)
                + Arrays.stream(Summand.values())
                        .map(part -> Option.text(part) + " " + Numbers.scientific(estimate.ofPart(part), 2))
                        .collect(Collectors.joining(", ", " (", ")"));
    }
}
