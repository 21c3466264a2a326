package vemref.problem.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The indicators η² of some discrete functions, by function, summand and cell. The array is never changed. */
public record Estimate(double[][][] squares) {
    /** The summands of a cell's η². */
    public enum Summand {
        /** The residual of the equation in the cell, and what projecting the flux leaves out. */
        RESIDUAL,
        JUMP,
        BOUNDARY,
        STABILIZATION
    }

    /** The number of functions. */
    public int count() {
        return squares.length;
    }

    /** The sum over all cells and functions. */
    public double total() {
        return IntStream.range(0, count()).mapToDouble(this::ofFunction).sum();
    }

    public double ofFunction(int function) {
        return Arrays.stream(squares[function]).flatMapToDouble(Arrays::stream).sum();
    }

    /** The indicator of one function on one cell. */
    public double ofCell(int function, int cell) {
        return Arrays.stream(squares[function]).mapToDouble(part -> part[cell]).sum();
    }

    public double ofPart(Summand part) {
        return Arrays.stream(squares)
                .flatMapToDouble(function -> Arrays.stream(function[part.ordinal()]))
                .sum();
    }

    /** For each of so many cells, the sum over all functions. */
    public double[] byCell(int cells) {
        var sums = new double[cells];
        for (double[][] function : squares) {
            for (double[] part : function) {
                Arrays.setAll(sums, cell -> sums[cell] + part[cell]);
            }
        }
        return sums;
    }

    /** The estimate of some of the functions. */
    public Estimate of(int[] functions) {
        return new Estimate(
                Arrays.stream(functions).mapToObj(function -> squares[function]).toArray(double[][][]::new));
    }

    /** The functions from one index up to another, each with the mean of the indicators of those in its cluster. */
    Estimate averaged(int[] clusterOf, int from, int to) {
        var means = new double[to - from][][];
        for (int i = from; i < to; i++) {
            int cluster = clusterOf[i];
            Estimate members = of(IntStream.range(0, count())
                    .filter(j -> clusterOf[j] == cluster)
                    .toArray());
            means[i - from] = Arrays.stream(Summand.values()).map(members::mean).toArray(double[][]::new);
        }
        return new Estimate(means);
    }

    /** For each cell, the mean of a summand over the functions. */
    private double[] mean(Summand part) {
        var mean = new double[squares[0][0].length];
        for (double[][] function : squares) {
            Arrays.setAll(mean, cell -> mean[cell] + function[part.ordinal()][cell] / count());
        }
        return mean;
    }
}
