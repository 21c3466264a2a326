package vemref.problem.precision;

import java.math.BigDecimal;
import java.util.List;
import vemref.number.Arithmetic;

/** A task that can run in any arithmetic, and so be checked by running it in two. */
public interface Computation<R> {
    /**
     * A number whose digits are to be checked.
     *
     * @param size what the digits count from: the value itself, a matrix's largest entry, or a solution's norm
     * @param bound a bound on the error that the run itself knows of, relative to the size
     */
    record Figure(BigDecimal value, BigDecimal size, BigDecimal bound) {
        /** A figure that comes from no iteration. */
        public Figure(BigDecimal value, BigDecimal size) {
            this(value, size, BigDecimal.ZERO);
        }
    }

    /** Runs it, with a rule of the given degree for its data. */
    <T> R run(Arithmetic<T> ar, int ruleDegree);

    /** The numbers of a result that are printed. */
    List<Figure> figures(R result);

    /** The rule for its data. The default is for a task that has none. */
    default DataRule rule() {
        return new DataRule(0, true);
    }
}
