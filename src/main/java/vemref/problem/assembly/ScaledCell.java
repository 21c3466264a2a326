package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Layout;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.number.Rational;

/**
 * A cell that has been moved to the origin and scaled by a power of two to a size near 1, both exactly. Elements are
 * computed on shapes, so that the position and the size of a cell cost no digit.
 *
 * @param offsets the coordinates of the other vertices relative to the first, one vertex after the other
 * @param backwards the edges of a polygon whose moments are taken against the direction of its loop
 */
record ScaledCell(List<Rational> offsets, List<List<Integer>> faces, BitSet backwards) {
    /** A cell that has been moved but not yet scaled. */
    static ScaledCell of(Mesh mesh, Layout layout, int cell) {
        int[] loop = mesh.cellVertices().list(cell);
        int d = mesh.dimension();
        var offsets = new Rational[d * (loop.length - 1)];
        Arrays.setAll(offsets, i -> mesh.coordinate(loop[1 + i / d], i % d).minus(mesh.coordinate(loop[0], i % d)));
        // An odd moment changes its sign with the direction of its edge, on which both neighbours must agree. In 3D
        // the edges of a cell already have the directions of the mesh.
        var backwards = new BitSet(0);
        for (int i = 0; d == 2 && layout.hasOddEdgeMoments() && i < loop.length; i++) {
            backwards.set(i, loop[i] > loop[(i + 1) % loop.length]);
        }
        return new ScaledCell(Arrays.asList(offsets), mesh.faces(cell), backwards);
    }

    /** The power of two by which to divide it. A user's stabilization may depend on the size, and gets the true one. */
    int exponent(Method method) {
        int exponent = Integer.MIN_VALUE;
        for (Rational offset : offsets) {
            exponent = offset.signum() == 0 ? exponent : Math.max(exponent, offset.exponent());
        }
        return method.hasCustomStabilization() ? 0 : exponent;
    }

    ScaledCell scaledDown(int exponent) {
        var scaled = new ArrayList<>(offsets);
        scaled.replaceAll(offset -> offset.scalb(-exponent));
        return new ScaledCell(scaled, faces, backwards);
    }

    <T> Element<T> element(ElementFactory<T> elements) {
        int d = faces.isEmpty() ? 2 : 3;
        var vertices = new ArrayList<>(List.of(Collections.nCopies(d, Rational.ZERO)));
        for (int i = 0; i < offsets.size(); i += d) {
            vertices.add(offsets.subList(i, i + d));
        }
        return elements.on(new Cell(vertices, faces), backwards::get);
    }
}
