package vemref.task.oracle;

/** The matrices of an element that are shown, in order. m_α are the scaled monomials, φ_i the basis functions. */
public enum LocalMatrix {
    D("D", "dof_i(m_a)"),
    B("B", "(grad m_a, grad phi_i), with the mean of phi_i in the first row"),
    G("G", "B D"),
    H("H", "(m_a, m_b)"),
    C("C", "(m_a, phi_i)"),
    PI_NABLA("piNabla", "the elliptic projector, inv(G) B"),
    PI_ZERO("piZero", "the L2 projector, inv(H) C"),
    STIFFNESS_CONSISTENCY("stiffnessConsistency", "the polynomial part of the stiffness"),
    STIFFNESS_STABILIZATION("stiffnessStabilization", "R' W R with R = I - D piNabla"),
    STIFFNESS("stiffness", "the sum of the two parts"),
    MASS_CONSISTENCY("massConsistency", "piZero' H piZero"),
    MASS_STABILIZATION("massStabilization", "R' W R with R = I - D piZero"),
    MASS("mass", "the sum of the two parts");

    private final String field;
    private final String meaning;

    LocalMatrix(String field, String meaning) {
        this.field = field;
        this.meaning = meaning;
    }

    /** Its name in JSON and in MAT files. */
    public String field() {
        return field;
    }

    public String meaning() {
        return meaning;
    }

    /** Whether its rows stand for degrees of freedom, and not for monomials. */
    public boolean hasDofRows() {
        return this == D || compareTo(PI_ZERO) > 0;
    }

    public boolean hasDofColumns() {
        return this != D && this != G && this != H;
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
