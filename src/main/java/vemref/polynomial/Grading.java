package vemref.polynomial;

/**
 * The order of the monomials: 1, x, y, x², xy, y², … Those of one degree are x times all of the degree before, then y
 * times those among them without x, then z times the one without x and y.
 */
final class Grading {
    private Grading() {}

    /** The first place of the given degree. */
    static int start(int variables, int degree) {
        return Basis.size(variables, degree - 1);
    }

    /** How many monomials of the degree before are multiplied by the variable. They are the last ones. */
    static int parents(int variables, int degree, int variable) {
        return Basis.size(variables - variable - 1, degree - 1);
    }

    /** The places of a degree's monomials among all products, by variable, of a variable and one of the degree before. */
    static int[] leadingProducts(int variables, int degree) {
        int before = parents(variables, degree, 0);
        int[] places = new int[Basis.size(variables - 1, degree)];
        int next = 0;
        for (int variable = 0; variable < variables; variable++) {
            for (int parent = before - parents(variables, degree, variable); parent < before; parent++) {
                places[next++] = variable * before + parent;
            }
        }
        return places;
    }
}
