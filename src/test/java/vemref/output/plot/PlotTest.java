package vemref.output.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.output.Drawings;
import vemref.output.Drawings.Place;

@Checks("I2")
class PlotTest {
    @ParameterizedTest
    @CsvSource({
        "true, 1e-60, 1e60",
        "true, 1e-16, 1e-2",
        "true, 0.015625, 0.125",
        "true, 0.21, 0.95",
        "true, 19.73, 19.75",
        "true, 3, 3",
        "true, 2e-40, 9e-39",
        "false, 0, 0",
        "false, 1, 2",
        "false, -1e-30, 4e-30",
        "false, 9.63, 9.64"
    })
    void everyRangeGetsAFewDistinctTicksInsideIt(boolean logarithmic, double least, double most) {
        var axis = new Axis("x", logarithmic);
        Scale scale = Scale.around(axis, new double[] {axis.place(least), axis.place(most)});
        assertThat(scale.ticks()).hasSizeBetween(2, 9).doesNotHaveDuplicates();
        assertThat(scale.ticks()).allSatisfy(tick -> {
            assertThat(scale.fraction(tick.place())).isBetween(0.0, 1.0);
            if (!tick.text().isEmpty()) {
                assertThat(axis.place(Double.parseDouble(tick.text().replace('−', '-'))))
                        .isEqualTo(tick.place());
            }
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, -2})
    void theTriangleIsParallelToDataOfItsSlopeAndBelowThem(double order) {
        var plot = new Plot(Axis.log("h"), Axis.log("error"));
        plot.series("")
                .point(0.5, Math.pow(0.5, order))
                .point(0.1, Math.pow(0.1, order))
                .slope(order, "p");
        String svg = plot.figure("").svg();
        List<Place> line = Drawings.points(svg, "stroke-width", "1.6");
        List<Place> triangle = Drawings.points(svg, "fill-opacity", ".1");
        double slope = slope(line.get(0), line.get(1));
        // Sides of some 150 units are written to 0.1.
        assertThat(slope(triangle.get(0), triangle.get(2))).isCloseTo(slope, within(0.003));
        assertThat(triangle)
                .allMatch(p ->
                        p.y() > line.get(0).y() + slope * (p.x() - line.get(0).x()));
    }

    @Test
    void aTriangleIsGreyAndStaysWideUnderCrowdedPoints() {
        var plot = new Plot(Axis.log("N"), Axis.log("error"));
        Curve curve = plot.series("").slope(-1, "−1");
        IntStream.rangeClosed(1, 200).forEach(n -> curve.point(n, 1.0 / n));
        List<Place> triangle = Drawings.points(plot.figure("").svg(), "fill", Plot.GREY);
        assertThat(Math.abs(triangle.get(1).x() - triangle.get(0).x())).isGreaterThan(50);
    }

    @Test
    void curvesWithTheSameSlopeShareATriangleUnderTheLowest() {
        var plot = new Plot(Axis.log("h"), Axis.log("error"));
        plot.series("").point(1, 100).point(0.1, 1).slope(2, "two");
        plot.series("low").point(1, 1).point(0.1, 0.01).slope(2, "two");
        String svg = plot.figure("").svg();
        assertThat(Drawings.texts(svg)).containsOnlyOnce("two");
        assertThat(Drawings.points(svg, "fill", Plot.GREY)).allMatch(corner -> corner.y() > 200);
    }

    @Test
    void aHorizontalMarkIsLevelAndInsideTheFrame() {
        var plot = new Plot(Axis.linear("x"), Axis.linear("y")).size(600, 200).horizontalMark(5, "");
        plot.series("").point(0, 0).point(1, 1);
        List<Place> mark = Drawings.points(plot.figure("").svg(), "stroke", Plot.GREY);
        assertThat(mark.get(0).y()).isEqualTo(mark.get(1).y()).isBetween(PlotFrame.TOP, 200.0);
    }

    @Test
    void pointsThatCannotBeShownBreakTheLine() {
        var plot = new Plot(Axis.linear("k"), Axis.log("error"));
        plot.series("a").point(1, 1).point(2, 0).point(3, Double.NaN).point(4, 1e-3);
        String svg = plot.figure("").svg();
        assertThat(Drawings.elements(svg, "path"))
                .filteredOn(path -> path.getAttribute("stroke-width").equals("1.6"))
                .first()
                .satisfies(path -> assertThat(path.getAttribute("d")).matches("m[^lm]+m[^lm]+"));
    }

    @Test
    void theLegendNamesEachStyleOnceAndKeepsNamesAsText() {
        var plot = new Plot(Axis.linear("x"), Axis.linear("y"));
        plot.series("<a&b>\u0001").point(0, 0).point(1, 1, true);
        plot.series("<a&b>\u0001").point(0, 1);
        plot.verticalMark(0.5, "critical").hollowMeans("round-off");
        assertThat(Drawings.texts(plot.figure("").svg())).endsWith("y", "<a&b>\uFFFD", "critical", "round-off");
    }

    @Test
    void noTwoSeriesShareAColour() {
        assertThat(IntStream.range(0, 200).mapToObj(i -> new Style(i).colour())).doesNotHaveDuplicates();
    }

    @Test
    void aPlotWithoutDataStillHasItsAxes() {
        assertThat(Drawings.texts(
                        new Plot(Axis.log("h"), Axis.log("error")).figure("").svg()))
                .contains("h", "error");
    }

    private static double slope(Place a, Place b) {
        return (b.y() - a.y()) / (b.x() - a.x());
    }
}
