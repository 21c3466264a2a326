package vemref.sparse.ordering;

/** Breadth-first distances within a part of the cliques, where a step passes through an open unknown. */
final class GraphDistance {
    private final SparsityPattern pattern;
    private final Adjacency incidence;
    private final int[] position;
    private final double[] distance;
    private final boolean[] crossed;

    /** An unknown is open while its position is negative. */
    GraphDistance(SparsityPattern pattern, int[] position) {
        this.pattern = pattern;
        this.incidence = pattern.incidence();
        this.position = position;
        distance = new double[pattern.cliques()];
        crossed = new boolean[pattern.size()];
    }

    /** The distances from a clique at one end of the part, by clique. Other parts have their own entries. */
    double[] fromFarEnd(int[] cliques) {
        spread(cliques, spread(cliques, cliques[0]));
        return distance;
    }

    /** Returns the clique reached last. Each further connected piece follows at a greater distance. */
    private int spread(int[] cliques, int source) {
        for (int clique : cliques) {
            distance[clique] = -1;
            for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
                int unknown = pattern.unknowns[at];
                if (unknown >= 0 && position[unknown] < 0) {
                    crossed[unknown] = false;
                }
            }
        }
        int[] queue = new int[cliques.length];
        queue[0] = source;
        distance[source] = 0;
        int queued = 1;
        int unreached = 0;
        for (int head = 0; head < cliques.length; head++) {
            if (head == queued) {
                while (distance[cliques[unreached]] >= 0) {
                    unreached++;
                }
                queue[queued++] = cliques[unreached];
                distance[cliques[unreached]] = distance[queue[head - 1]] + 1;
            }
            queued = enqueueNeighbours(queue[head], queue, queued);
        }
        return queue[cliques.length - 1];
    }

    private int enqueueNeighbours(int clique, int[] queue, int queued) {
        int count = queued;
        for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
            int unknown = pattern.unknowns[at];
            if (unknown < 0 || position[unknown] >= 0 || crossed[unknown]) {
                continue;
            }
            crossed[unknown] = true;
            for (int i = incidence.starts()[unknown]; i < incidence.starts()[unknown + 1]; i++) {
                int neighbour = incidence.columns()[i];
                if (distance[neighbour] < 0) {
                    distance[neighbour] = distance[clique] + 1;
                    queue[count++] = neighbour;
                }
            }
        }
        return count;
    }
}
