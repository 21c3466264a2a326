package vemref.mesh.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.Lazy;
import vemref.base.Parallel;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.BoxTree;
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

    private final EntityLabels names;
    private final List<String> warnings = new ArrayList<>();
    private final Embedding embedding;
    private final Points points;
    private final double[] widths;
    private CellLoops cells;
    private Tags tags;
    private double bend;

    /** A mesh that is sound, but may have vertices that no cell uses. */
    public record Sound(
            Points points, CellLoops cells, Topology topology, Tags tags, double bend, List<String> warnings) {}

    /** Repairs the cells, and checks each on its own. */
    private Validation(
            int dimension,
            List<Rational> xyz,
            CellLoops given,
            Tags givenTags,
            @Nullable Rational weld,
            EntityLabels names) {
        this.names = names;
        int[] used = given.used(xyz.size() / 3);
        embedding = Embedding.of(dimension, xyz, used, names);
        warnings.addAll(embedding.warnings());
        bend = embedding.bend();
        points = nearOrigin(embedding.points(), used);
        cells = IndexCheck.tidied(given, points, names);
        double tolerance = weld == null ? 0 : Math.min(weld.doubleValue(), Embedding.LARGEST);
        tags = attached(givenTags, xyz, used, tolerance);
        if (weld != null) {
            var welded = new Weld(points, cells, tags, tolerance, names);
            cells = welded.cells();
            tags = welded.tags();
        }
        if (dimension == 3) {
            FaceCheck faces = FaceCheck.of(points, cells, names, warnings);
            cells = faces.cells();
            bend = faces.bend();
        }
        widths = new double[cells.count()];
        orient();
    }

    public static Sound of(
            int dimension,
            List<Rational> xyz,
            CellLoops given,
            Tags tags,
            @Nullable Rational weld,
            EntityLabels names) {
        int vertices = xyz.size() / 3;
        IndexCheck.checkRange(given, tags, vertices, names);
        // Most meshes need no repair, so the topology is found while the cells are checked.
        var checked = new Lazy<>(() -> new Validation(dimension, xyz, given, tags, weld, names));
        var asGiven = new Lazy<>(() -> Topology.of(dimension, vertices, given));
        Parallel.together(checked::get, asGiven::get);
        CellLoops cells = checked.get().cells;
        return checked.get()
                .whole(cells.equals(given) ? asGiven.get() : Topology.of(dimension, vertices, cells), weld != null);
    }

    /** Checks how the cells fit together. */
    private Sound whole(Topology topology, boolean welded) {
        var slits = new Lazy<>(() -> new OverlapCheck(points, topology, widths, names).search());
        var pinches = new Lazy<>(() -> Pinches.warning(topology, names));
        Parallel.together(() -> ManifoldCheck.check(topology, names), slits::get, pinches::get);
        if (slits.get().isEmpty()) {
            pinches.get().ifPresent(warnings::add);
        } else {
            warnings.add(Slits.warning(points, slits.get(), welded, names));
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

    /** Moves tags from vertices that no cell has, as in another piece of a file, to the cells' vertices at the same position. */
    private static Tags attached(Tags tags, List<Rational> xyz, int[] used, double tolerance) {
        var points = new Lazy<>(() -> Points.along(xyz, 0, 1, 2));
        var tree = new Lazy<>(() -> new BoxTree(used.length, i -> Box.around(points.get(), used[i])));
        IntUnaryOperator nearestUsed = stray -> {
            int nearest = stray;
            double least = Math.nextUp(tolerance);
            for (int i : tree.get().meeting(Box.around(points.get(), stray).grown(tolerance))) {
                double distance =
                        points.get().vector(used[i]).distance(points.get().vector(stray));
                nearest = distance < least ? used[i] : nearest;
                least = Math.min(least, distance);
            }
            return nearest;
        };
        return tags.renumbered(
                vertex -> Arrays.binarySearch(used, vertex) >= 0 ? vertex : nearestUsed.applyAsInt(vertex));
    }

    /** Checks each cell, turns it outward, and notes its width. */
    private void orient() {
        double[] thinness = new double[widths.length];
        cells = cells.map((cell, loops) -> {
            CellCheck.Sound sound = CellCheck.of(points, loops, cell, names);
            widths[cell] = sound.width();
            thinness[cell] = sound.thinness();
            return sound.loops();
        });
        int[] thin = IntStream.range(0, widths.length)
                .filter(cell -> thinness[cell] < THIN)
                .toArray();
        if (thin.length > 0) {
            warnings.add("The mesh has " + EntityLabels.count(thin.length, "nearly flat cell") + ": "
                    + names.cell(thin[0])
                    + " is about " + EntityLabels.size(thinness[thin[0]]) + " as wide as it is long. If that is meant,"
                    + " compute with --digits, since double precision may not resolve it.");
        }
    }
}
