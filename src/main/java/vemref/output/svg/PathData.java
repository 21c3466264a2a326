package vemref.output.svg;

/** The outline of an SVG path, to a tenth of a unit. It is written in relative steps, which keeps meshes small. */
public final class PathData {
    private final StringBuilder data = new StringBuilder();
    private long tenthsX;
    private long tenthsY;

    /** Starts a new piece, unless the pen is there already. */
    public PathData moveTo(double x, double y) {
        return step('m', x, y);
    }

    /** Draws a straight line. */
    public PathData lineTo(double x, double y) {
        return step('l', x, y);
    }

    /** Draws one segment. */
    public PathData segment(double x0, double y0, double x1, double y1) {
        return moveTo(x0, y0).lineTo(x1, y1);
    }

    /** Draws a closed polygon. */
    public PathData polygon(double[] x, double[] y) {
        long startX = Math.round(10 * x[0]);
        long startY = Math.round(10 * y[0]);
        data.append('M').append(Svg.number(startX / 10.0)).append(' ').append(Svg.number(startY / 10.0));
        tenthsX = startX;
        tenthsY = startY;
        for (int i = 1; i < x.length; i++) {
            lineTo(x[i], y[i]);
        }
        data.append('z');
        tenthsX = startX;
        tenthsY = startY;
        return this;
    }

    @Override
    public String toString() {
        return data.toString();
    }

    private PathData step(char command, double x, double y) {
        long dx = Math.round(10 * x) - tenthsX;
        long dy = Math.round(10 * y) - tenthsY;
        if (dx != 0 || dy != 0 || data.isEmpty()) {
            data.append(command).append(Svg.number(dx / 10.0));
            data.append(dy < 0 ? "" : " ").append(Svg.number(dy / 10.0));
            tenthsX += dx;
            tenthsY += dy;
        }
        return this;
    }
}
