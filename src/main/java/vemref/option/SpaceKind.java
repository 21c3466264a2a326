package vemref.option;

/** The discrete space. */
public enum SpaceKind {
    /** Continuous functions. */
    CONFORMING,
    /** Functions whose moments agree across each facet. */
    NONCONFORMING,
    /** A flux in H(div), and a discontinuous u of degree k − 1. */
    MIXED
}
