package vemref.task.oracle;

/** The matrices of an element that are shown, in order. m_α are the scaled monomials, φ_i the basis functions. */
public enum LocalMatrix {
    D("D", "dof_i(m_a)", Axis.DOFS, Axis.MONOMIALS),
    B("B", "(grad m_a, grad phi_i), with the mean of phi_i in the first row", Axis.MONOMIALS, Axis.DOFS),
    G("G", "B D", Axis.MONOMIALS, Axis.MONOMIALS),
    H("H", "(m_a, m_b)", Axis.MONOMIALS, Axis.MONOMIALS),
    C("C", "(m_a, phi_i)", Axis.MONOMIALS, Axis.DOFS),
    PI_NABLA("piNabla", "the elliptic projector, inv(G) B", Axis.MONOMIALS, Axis.DOFS),
    PI_ZERO("piZero", "the L2 projector, inv(H) C", Axis.MONOMIALS, Axis.DOFS),
    STIFFNESS_CONSISTENCY("stiffnessConsistency", "the polynomial part of the stiffness", Axis.DOFS, Axis.DOFS),
    STIFFNESS_STABILIZATION("stiffnessStabilization", "R' W R with R = I - D piNabla", Axis.DOFS, Axis.DOFS),
    STIFFNESS("stiffness", "the sum of the two parts", Axis.DOFS, Axis.DOFS),
    MASS_CONSISTENCY("massConsistency", "piZero' H piZero", Axis.DOFS, Axis.DOFS),
    MASS_STABILIZATION("massStabilization", "R' W R with R = I - D piZero", Axis.DOFS, Axis.DOFS),
    MASS("mass", "the sum of the two parts", Axis.DOFS, Axis.DOFS);

    /** What the rows or the columns of a matrix stand for. */
    public enum Axis {
        DOFS,
        MONOMIALS
    }

    private final String field;
    private final String meaning;
    private final Axis rows;
    private final Axis columns;

    LocalMatrix(String field, String meaning, Axis rows, Axis columns) {
        this.field = field;
        this.meaning = meaning;
        this.rows = rows;
        this.columns = columns;
    }

    /** Its name in JSON and in MAT files. */
    public String field() {
        return field;
    }

    public String meaning() {
        return meaning;
    }

    public Axis rows() {
        return rows;
    }

    public Axis columns() {
        return columns;
    }

    /** The matrix from whose largest entry the digits count. A stabilization may vanish, so it takes its sum's. */
    LocalMatrix yardstick() {
        return switch (this) {
            case STIFFNESS_STABILIZATION -> STIFFNESS;
            case MASS_STABILIZATION -> MASS;
            default -> this;
        };
    }

    /** The power of the cell's size with which a row grows, in d dimensions. */
    public int lengthPower(int d, int row) {
        return switch (this) {
            case D, PI_NABLA, PI_ZERO -> 0;
            case B, G -> row == 0 ? 0 : d - 2;
            case STIFFNESS_CONSISTENCY, STIFFNESS_STABILIZATION, STIFFNESS -> d - 2;
            case H, C, MASS_CONSISTENCY, MASS_STABILIZATION, MASS -> d;
        };
    }
}
