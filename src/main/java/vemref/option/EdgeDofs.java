package vemref.option;

/** What the k − 1 degrees of freedom inside an edge of the conforming space are. */
public enum EdgeDofs {
    /** The values at the inner Gauss–Lobatto nodes. */
    LOBATTO,
    /** The moments up to degree k − 2. */
    MOMENTS
}
