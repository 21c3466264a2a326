package vemref.sparse.ordering;

import java.util.Arrays;

/**
 * How far each clique reaches along one axis. An unknown stands at the mean of its cliques' centres, and a
 * clique's height is that of its highest unknown. A cut by height then leaves one layer of unknowns between the halves,
 * where a cut by centres would leave a ragged double layer on triangles and tetrahedra.
 */
final class CliqueExtents {

    private final SparsityPattern pattern;
    private final double[] ofUnknown;
    final double[] ofClique;

    CliqueExtents(SparsityPattern pattern, int axis) {
        this.pattern = pattern;
        int[] incidences = pattern.incidence().starts();
        ofUnknown = new double[pattern.size()];
        ofClique = new double[pattern.cliques()];
        Arrays.setAll(ofClique, clique -> pattern.centres[clique * pattern.dimension + axis]);
        for (int clique = 0; clique < ofClique.length; clique++) {
            for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
                if (pattern.unknowns[at] >= 0) {
                    ofUnknown[pattern.unknowns[at]] += ofClique[clique];
                }
            }
        }
        Arrays.setAll(ofUnknown, unknown -> ofUnknown[unknown] / (incidences[unknown + 1] - incidences[unknown]));
        Arrays.setAll(ofClique, clique -> extreme(clique, 1));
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
