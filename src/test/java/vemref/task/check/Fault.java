package vemref.task.check;

/** Slips that programmers make in a local element: the stage that each spoils first, and what a check should call it. */
enum Fault {
    NONE("", "", 1),
    D_NOT_SCALED("D", "size-power", 1),
    MOMENTS_NOT_DIVIDED_BY_AREA("D", "size-power", 2),
    EQUISPACED_NODES("D", "edge-nodes", 3),
    NODES_REVERSED_IN_D("D", "order", 3),
    INWARD_NORMAL("B", "sign", 1),
    GRADIENT_WITHOUT_H("B", "size-power", 1),
    EDGE_LENGTH_MISSING("B", "facet-measure", 1),
    VERTEX_OVERWRITTEN("B", "missing-neighbour", 1),
    LAST_EDGE_SKIPPED("B", "missing-facet", 1),
    EQUAL_WEIGHTS("B", "boundary-term", 2),
    LAPLACIAN_MISSING("B", "missing-term", 2),
    LAPLACIAN_SIGN("B", "sign", 2),
    LAPLACIAN_WITHOUT_H("B", "size-power", 2),
    LAPLACIAN_WITHOUT_AREA("B", "laplacian-term", 2),
    G_TRANSPOSED("G", "transposed", 2),
    WEAK_QUADRATURE_IN_H("H", "weak-quadrature", 1),
    H_DIVIDED_BY_AREA("H", "size-power", 1),
    AREA_MISSING_IN_C("C", "cell-moments", 2),
    C_FROM_PI_NABLA_ALONE("C", "elliptic-projector", 3),
    PI_NABLA_WITH_G_TRANSPOSED("piNabla", "stage", 2),
    PI_NABLA_FOR_PI_ZERO("piZero", "elliptic-projector", 3),
    G_FOR_G_TILDE("stiffness", "g-for-g-tilde", 1),
    B_FOR_PI_NABLA("stiffness", "consistency-formula", 2),
    STABILIZATION_TRANSPOSED("stiffness", "stabilization-formula", 1),
    STABILIZATION_NOT_SQUARED("stiffness", "stabilization-formula", 1),
    NO_STABILIZATION("stiffness", "no-stabilization", 1),
    NEGATIVE_STABILIZATION("stiffness", "negative-stabilization", 1),
    MASS_WITHOUT_H("mass", "consistency-formula", 1),
    MASS_STABILIZATION_TRANSPOSED("mass", "stabilization-formula", 1);

    final String stage;
    final String property;

    /** The lowest degree at which it changes anything. */
    final int from;

    Fault(String stage, String property, int from) {
        this.stage = stage;
        this.property = property;
        this.from = from;
    }
}
