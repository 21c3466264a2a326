package vemref.output.plot;

/** An axis of a plot: its label and its kind of scale. The range follows from the data. */
public record Axis(String label, boolean logarithmic) {
    /** An axis on which equal differences are equally long. */
    public static Axis linear(String label) {
        return new Axis(label, false);
    }

    /** An axis on which equal ratios are equally long. Values that are not positive are not drawn. */
    public static Axis log(String label) {
        return new Axis(label, true);
    }

    /** The coordinate in which the axis is linear; not finite for a value that cannot be drawn. */
    double place(double value) {
        return logarithmic ? StrictMath.log10(value) : value;
    }
}
