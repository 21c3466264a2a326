package vemref;

import vemref.output.Numbers;
import vemref.problem.options.Origin;
import vemref.task.adapt.AdaptOutput;
import vemref.task.adapt.Adaptation;

/** Refines a plane mesh by the error estimator, as the command {@code adapt}. {@link Result#write} saves the last mesh. */
public final class Adaptivity {
    private Adaptivity() {}

    /** Adapts the mesh to the lowest {@code count} modes, until it has so many unknowns. */
    public static Result adapt(Vem vem, int count, int unknowns) {
        return adapt(vem, count, unknowns, Adaptation.DEFAULT_BULK, 0);
    }

    /**
     * The same with a marking and a second end.
     *
     * @param bulk the share of the estimate that the marked cells hold; 1 refines every cell
     * @param tolerance an estimate that is small enough, or 0
     */
    public static Result adapt(Vem vem, int count, int unknowns, double bulk, double tolerance) {
        var adaptation = new Adaptation(count, unknowns, bulk, tolerance);
        var run = adaptation.run(
                vem.settings().problem(vem.load()), vem.settings().precision(), vem.listener());
        Origin origin = vem.origin("adapt")
                .with("--count", count)
                .with("--unknowns", unknowns)
                .with("--bulk", Numbers.plain(bulk))
                .with("--tolerance", Numbers.plain(tolerance));
        return new Result(new AdaptOutput(
                origin, run, vem.known(run.last().result().modes().size())));
    }
}
