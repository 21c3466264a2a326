package vemref.mesh.topology;

import java.util.stream.IntStream;

/** A partition of the numbers 0 to n − 1 into sets that can be joined (union–find). Each number starts in a set of its own. */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int n) {
        parent = IntStream.range(0, n).toArray();
    }

    /** The least number in the set of this one. */
    public int root(int member) {
        int root = member;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    /** Joins the sets of two numbers, and returns whether they were different sets. */
    public boolean join(int a, int b) {
        int first = root(a);
        int second = root(b);
        parent[Math.max(first, second)] = Math.min(first, second);
        return first != second;
    }

    /** The root of each number. */
    public int[] roots() {
        return IntStream.range(0, parent.length).map(this::root).toArray();
    }
}
