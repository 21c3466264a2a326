package vemref.mesh.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.Ranges;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Points;
import vemref.mesh.topology.CellLoops;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.Tags;
import vemref.mesh.topology.Topology;
import vemref.number.Rational;

/** The one step that repairs a mesh, questions it or refuses it. Vertices and cells keep their numbers throughout. */
public final class Validation {
    /** A mesh further from the origin than this many times its size is checked as if it were there. */
    private static final double FAR = 64;
    /** A cell thinner than this is flat but for the last digits of a double. */
    private static final double THIN = 1e-15;

    private static final int GRAIN = 256;

    private Validation() {}

    /** A mesh that is sound, but may have vertices that no cell uses. */
    public record Sound(
            Points points, CellLoops cells, Topology topology, Tags tags, double bend, List<String> warnings) {}

    public static Sound of(
            int dimension,
            List<Rational> xyz,
            CellLoops given,
            Tags givenTags,
            @Nullable Rational weld,
            EntityLabels names) {
        IndexCheck.checkRange(given, givenTags, xyz.size() / 3, names);
        int[] used = given.used(xyz.size() / 3);
        Embedding embedding = Embedding.of(dimension, xyz, used, names);
        Points points = nearOrigin(embedding.points(), used);
        CellLoops cells = IndexCheck.tidied(given, points, names);
        Tags tags = StrayTags.attached(
                givenTags, xyz, used, weld == null ? 0 : Math.min(weld.doubleValue(), Embedding.LARGEST));
        if (weld != null) {
            var welded = new Weld(points, cells, tags, weld, names);
            cells = welded.cells();
            tags = welded.tags();
        }
        var warnings = new ArrayList<>(embedding.warnings());
        double bend = embedding.bend();
        if (dimension == 3) {
            FaceCheck faces = FaceCheck.of(points, cells, names, warnings);
            cells = faces.cells();
            bend = faces.bend();
        }
        double[] widths = new double[cells.count()];
        cells = oriented(points, cells, widths, names, warnings);
        Topology topology = Topology.of(dimension, points.count(), cells);
        ManifoldCheck.check(topology, names);
        List<Slits.Pair> slits = new OverlapCheck(points, topology, widths, names).search();
        if (slits.isEmpty()) {
            Pinches.warning(topology, names).ifPresent(warnings::add);
        } else {
            warnings.add(Slits.warning(points, slits, weld != null, names));
        }
        return new Sound(embedding.points(), cells, topology, tags, bend, warnings);
    }

    /** Searches use rounded coordinates, and would find everything near everything if those could not tell cells apart. */
    private static Points nearOrigin(Points points, int[] used) {
        if (used.length == 0) {
            return points;
        }
        Box box = Box.around(points, used);
        return box.centre().length() > FAR * box.diagonal().length() ? points.relativeTo(used[0]) : points;
    }

    /** Checks each cell, and notes its width. */
    private static CellLoops oriented(
            Points points, CellLoops cells, double[] widths, EntityLabels names, List<String> warnings) {
        double[] thinness = new double[widths.length];
        // Each part is packed at once, since the loops of a million cells would burden the garbage collector.
        List<CellLoops> parts = Ranges.map(
                widths.length,
                GRAIN,
                (start, end) -> CellLoops.of(end - start, i -> {
                    CellCheck.Sound sound = CellCheck.of(points, cells, start + i, names);
                    widths[start + i] = sound.width();
                    thinness[start + i] = sound.thinness();
                    return sound.loops();
                }));
        int[] thin = IntStream.range(0, widths.length)
                .filter(cell -> thinness[cell] < THIN)
                .toArray();
        if (thin.length > 0) {
            warnings.add(
                    "The mesh has " + EntityLabels.count(thin.length, "nearly flat cell") + ": " + names.cell(thin[0])
                            + " is about " + EntityLabels.size(thinness[thin[0]])
                            + " as wide as it is long. If that is meant,"
                            + " compute with --digits, since double precision may not resolve it.");
        }
        return CellLoops.joined(parts);
    }
}
