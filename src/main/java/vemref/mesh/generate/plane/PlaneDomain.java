package vemref.mesh.generate.plane;

import java.util.List;

/** A plane domain, as the unstructured generators see it. */
public sealed interface PlaneDomain permits LatticeDomain, Outline {
    /** A unit square of the domain that has a singular point as a corner, and lies from it towards (dx, dy). */
    record Quadrant(int x, int y, int dx, int dy) {}

    double area();

    /** The length of the boundary. */
    double perimeter();

    /** Whether every side follows an axis. */
    boolean isRectilinear();

    /** Some triangulation that respects the regions, with doubled vertices along a slit. */
    PlaneMesh coarseTriangles();

    /** The quadrants in whose corner the mesh should look the same at every size. */
    List<Quadrant> singularQuadrants();
}
