package vemref.mesh.generate.plane;

import java.util.List;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;

/** A plane domain, as the unstructured generators see it. */
public sealed interface PlaneDomain permits LatticeDomain, Outline {
    /** A unit square of the domain that has a singular point as a corner, and lies from it towards (±1, ±1). */
    record Quadrant(ExactVector corner, Vector3 direction) {}

    double area();

    /** The length of the boundary. */
    double perimeter();

    /** Whether every side follows an axis. */
    boolean isRectilinear();

    /** The rectangles of a grid, each cut by 0, 1 or 2 diagonals. */
    PlaneMesh rectangles(int n, int diagonals);

    /** Some triangulation that respects the regions, with doubled vertices along a slit. */
    PlaneMesh coarseTriangles();

    /** The quadrants in whose corner the mesh should look the same at every size. */
    default List<Quadrant> singularQuadrants() {
        return List.of();
    }
}
