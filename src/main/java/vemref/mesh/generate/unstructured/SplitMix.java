package vemref.mesh.generate.unstructured;

/** SplitMix64 (Steele, Lea and Flood, 2014), spelled out because the JDK does not promise to keep its version. */
public final class SplitMix {
    private long state;

    public SplitMix(long seed) {
        state = seed;
    }

    /** Uniform in [0, 1). */
    double uniform() {
        state += 0x9e3779b97f4a7c15L;
        long bits = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return ((bits ^ (bits >>> 31)) >>> 11) * 0x1p-53;
    }

    /** Uniform among least, ..., most. */
    public int between(int least, int most) {
        return least + (int) (uniform() * (most - least + 1));
    }
}
