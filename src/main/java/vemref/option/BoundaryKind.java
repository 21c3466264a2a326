package vemref.option;

import java.util.Locale;

/** The condition on a boundary facet. */
public enum BoundaryKind {
    /** u = 0. */
    DIRICHLET,
    /** K∇u · n = 0. */
    NEUMANN,
    /** K∇u · n + α u = 0. */
    ROBIN,
    /** K∇u · n = λ u. */
    STEKLOV;

    /** The name in lower case, as options and JSON have it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
