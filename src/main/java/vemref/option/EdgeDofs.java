package vemref.option;

/** What the k − 1 degrees of freedom inside an edge of the conforming space are. */
public enum EdgeDofs {
    LOBATTO,
    MOMENTS
}
