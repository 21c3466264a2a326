package vemref.problem.equation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import vemref.base.InputException;
import vemref.formula.Formula;
import vemref.mesh.Mesh;

/** The diffusion K of each region of a mesh. */
public final class Diffusion {
    private final Map<Integer, Tensor> byRegion;

    private Diffusion(Map<Integer, Tensor> byRegion) {
        this.byRegion = byRegion;
    }

    /** Reads {@code [REGION=]K} for each entry. A K without a region is for all that are not named; the default is 1. */
    public static Diffusion of(Mesh mesh, List<String> entries) {
        SortedSet<Integer> regions = new TreeSet<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (cell == 0 || mesh.region(cell) != mesh.region(cell - 1)) {
                regions.add(mesh.region(cell));
            }
        }
        var byRegion = new HashMap<Integer, Tensor>();
        Tensor elsewhere = null;
        for (String entry : entries) {
            int sign = entry.lastIndexOf('=');
            Tensor tensor = Tensor.parse(entry.substring(sign + 1), mesh.dimension());
            Tensor earlier = elsewhere;
            if (sign < 0) {
                elsewhere = tensor;
            } else {
                earlier = byRegion.put(
                        region(mesh, regions, entry.substring(0, sign).strip()), tensor);
            }
            if (earlier != null) {
                throw new InputException("--diffusion '" + entry + "' is the second for the same cells. Give one.");
            }
        }
        Tensor rest = elsewhere == null ? Tensor.parse("1", mesh.dimension()) : elsewhere;
        regions.forEach(region -> byRegion.putIfAbsent(region, rest));
        return new Diffusion(byRegion);
    }

    public Map<Integer, Tensor> byRegion() {
        return byRegion;
    }

    public Tensor in(int region) {
        return Objects.requireNonNull(byRegion.get(region));
    }

    /** Whether K is a constant multiple of I in each region. */
    public boolean isPiecewiseScalar() {
        return byRegion.values().stream().allMatch(Tensor::isNumber);
    }

    public List<Formula> formulas() {
        return byRegion.values().stream()
                .flatMap(tensor -> tensor.entries().stream())
                .toList();
    }

    private static int region(Mesh mesh, SortedSet<Integer> regions, String name) {
        Integer named = mesh.regionNames().get(name);
        return regions.stream()
                .filter(region -> region.equals(named) || region.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("--diffusion names the region '" + name
                        + "', but the mesh's regions are " + regions
                        + (mesh.regionNames().isEmpty() ? "" : ", by name " + mesh.regionNames()) + "."));
    }
}
