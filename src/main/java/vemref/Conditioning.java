package vemref;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.mesh.Mesh;
import vemref.output.Numbers;
import vemref.problem.options.Origin;
import vemref.problem.options.Settings;
import vemref.task.conditioning.ConditioningOutput;
import vemref.task.conditioning.ConditioningTask;
import vemref.task.conditioning.ConditioningTask.Case;

/**
 * What double precision loses, as the command {@code conditioning}. Both bases are measured, unless the option {@code
 * basis} names one; with the option {@code working-basis}, each is computed in both.
 */
public final class Conditioning {
    private Conditioning() {}

    /** Measures a single cell, or a mesh with its assembled matrices. */
    public static Result of(Vem vem, List<Integer> degrees) {
        return compare(List.of(vem), degrees);
    }

    /** Measures one cell of a mesh, counted from 0. */
    public static Result of(Vem vem, int cell, List<Integer> degrees) {
        return compare(List.of(vem), cell, degrees);
    }

    /** Sets variants side by side that differ in options of the method, such as the stabilization. */
    public static Result compare(List<Vem> variants, List<Integer> degrees) {
        return measure(
                origin(variants), variants, Optional.empty(), cases(variants, Vem::load, Optional.empty()), degrees);
    }

    /** The same on one cell of their mesh. */
    public static Result compare(List<Vem> variants, int cell, List<Integer> degrees) {
        Function<Vem, Mesh> alone = vem -> {
            Mesh mesh = vem.load();
            return Drafts.alone(mesh, Limits.require("The cell's number", cell, 0, mesh.cellCount() - 1));
        };
        Origin whole = origin(variants).with("--cell", cell);
        var origin = new Origin(whole.mesh() + " --cell " + cell, whole.start(), whole.settings());
        return measure(origin, variants, Optional.empty(), cases(variants, alone, Optional.empty()), degrees);
    }

    /**
     * The same against a parameter of the shape, as {@code conditioning --vary}.
     *
     * @param variants gives the variants on the cell or mesh that belongs to a value
     */
    public static Result vary(
            String parameter,
            List<BigDecimal> values,
            Function<BigDecimal, List<Vem>> variants,
            List<Integer> degrees) {
        var cases = new ArrayList<Case>();
        for (BigDecimal value : values) {
            try {
                cases.addAll(cases(variants.apply(value), Vem::load, Optional.of(value)));
            } catch (InputException e) {
                throw new InputException(
                        "At " + parameter + " = " + Numbers.plain(value.doubleValue()) + ": " + e.getMessage(), e);
            }
        }
        List<Vem> first = values.isEmpty() ? List.of() : variants.apply(values.get(0));
        Settings settings = origin(first).settings();
        String name = (cases.get(0).mesh().cellCount() == 1 ? "A cell" : "A mesh") + " that varies with " + parameter;
        return measure(new Origin(name, Optional.empty(), settings), first, Optional.of(parameter), cases, degrees);
    }

    /** Variants that were built one by one have no common command. */
    private static Origin origin(List<Vem> variants) {
        if (variants.isEmpty()) {
            throw new InputException("Give at least one variant to measure.");
        }
        Origin first = variants.get(0).origin("conditioning");
        return variants.size() == 1 ? first : new Origin(first.mesh(), Optional.empty(), first.settings());
    }

    private static List<Case> cases(List<Vem> variants, Function<Vem, Mesh> mesh, Optional<BigDecimal> value) {
        return variants.stream()
                .map(vem -> new Case(mesh.apply(vem), vem.settings(), value))
                .toList();
    }

    private static Result measure(
            Origin origin, List<Vem> variants, Optional<String> parameter, List<Case> cases, List<Integer> degrees) {
        if (degrees.isEmpty()) {
            throw new InputException("Give at least one degree.");
        }
        List<String> warnings = cases.stream()
                .flatMap(given -> given.mesh().warnings().stream())
                .distinct()
                .toList();
        var task =
                ConditioningTask.of(parameter, cases, degrees, variants.get(0).listener());
        return new Result(new ConditioningOutput(origin.with("-k", degrees), task, warnings));
    }
}
