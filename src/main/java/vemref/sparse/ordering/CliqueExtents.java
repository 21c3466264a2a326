package vemref.sparse.ordering;

import vemref.base.Ranges;

/**
 * How far each clique reaches along one direction. An unknown stands at the mean of its cliques' centres, and a
 * clique's height is that of its highest unknown. A cut by height then leaves one layer of unknowns between the halves,
 * where a cut by centres would leave a ragged double layer on triangles and tetrahedra.
 */
final class CliqueExtents {
    private static final int GRAIN = 16_384;

    private final SparsityPattern pattern;
    private final double[] ofUnknown;
    final double[] ofClique;

    CliqueExtents(SparsityPattern pattern, int[] direction) {
        this.pattern = pattern;
        SparsityPattern.Incidence incidence = pattern.incidence();
        ofUnknown = new double[pattern.size()];
        ofClique = new double[pattern.cliques()];
        Ranges.run(ofClique.length, GRAIN, (start, end) -> {
            for (int clique = start; clique < end; clique++) {
                for (int axis = 0; axis < direction.length; axis++) {
                    ofClique[clique] += direction[axis] * pattern.centres[clique * direction.length + axis];
                }
            }
        });
        Ranges.run(ofUnknown.length, GRAIN, (start, end) -> {
            for (int unknown = start; unknown < end; unknown++) {
                double sum = 0;
                for (int i = incidence.starts[unknown]; i < incidence.starts[unknown + 1]; i++) {
                    sum += ofClique[incidence.cliques[i]];
                }
                ofUnknown[unknown] = sum / (incidence.starts[unknown + 1] - incidence.starts[unknown]);
            }
        });
        Ranges.run(ofClique.length, GRAIN, (start, end) -> {
            for (int clique = start; clique < end; clique++) {
                ofClique[clique] = extreme(clique, 1);
            }
        });
    }

    /** The height of the clique's highest unknown (sign 1) or its lowest (sign −1). */
    private double extreme(int clique, int sign) {
        double extreme = Double.NEGATIVE_INFINITY;
        for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
            int unknown = pattern.unknowns[at];
            if (unknown >= 0 && sign * ofUnknown[unknown] > extreme) {
                extreme = sign * ofUnknown[unknown];
            }
        }
        return extreme == Double.NEGATIVE_INFINITY ? ofClique[clique] : sign * extreme;
    }

    /** About how many cliques lie one behind the other in this direction, judged by a sample of a part. */
    double layers(int[] sample) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        double thickness = 0;
        for (int clique : sample) {
            double bottom = extreme(clique, -1);
            lowest = Math.min(lowest, bottom);
            highest = Math.max(highest, ofClique[clique]);
            thickness += ofClique[clique] - bottom;
        }
        return (highest - lowest) * sample.length / (thickness + Double.MIN_NORMAL);
    }
}
