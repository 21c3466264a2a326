package vemref.number.tuned.doubles;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@link SimdLoops} on once a run has enough work to repay them. Until they are compiled they are a hundred times
 * slower than plain loops, so a thread of their own exercises them first. No result depends on when it is done.
 */
public final class Simd {
    private static final String MODULE = "jdk.incubator.vector";

    /** Plain loops take about as long for these multiplications as the warming up does. */
    private static final long WORTHWHILE = 1_000_000_000;

    /** After so many trials the loops are queued for the compiler, and further ones only keep them there. */
    private static final int EAGER_TRIALS = 300;

    private static final int MOST_TRIALS = 4000;
    private static final int CALLS = 100;
    private static final int DEPTH = 3;
    /** A call takes a fifth of this when it is compiled, and several times as long when it is not. */
    private static final long NANOSECONDS_PER_CALL = 100;

    private static final long PAUSE = 2_000_000;

    private static final FourColumns PLAIN = new PlainFourColumns();
    private static final AtomicLong WORK = new AtomicLong();
    private static volatile @Nullable SimdLoops ready;

    private Simd() {}

    /** The loops, if they are ready. */
    static @Nullable SimdLoops loops() {
        return ready;
    }

    /** The fastest that are ready. */
    public static FourColumns fourColumns() {
        SimdLoops loops = ready;
        return loops == null ? PLAIN : loops;
    }

    /** Announces so many multiplications. */
    public static void expect(double multiplications) {
        long more = (long) Math.min(multiplications, WORTHWHILE);
        long before = WORK.get() < WORTHWHILE ? WORK.getAndAdd(more) : WORTHWHILE;
        if (before < WORTHWHILE && before + more >= WORTHWHILE) {
            var thread = new Thread(() -> ready = load().filter(Simd::warmUp).orElse(null), "vem-simd");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /**
     * The loops as they are, if Java offers the Vector API. Adding its module on the command line prints a warning and
     * slows every start, so the jar's manifest lets it be added here instead.
     */
    static Optional<SimdLoops> load() {
        if (!Boolean.parseBoolean(System.getProperty("vem.simd", "true"))) {
            return Optional.empty();
        }
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            return Optional.of(Class.forName("vemref.number.tuned.doubles.VectorLoops")
                    .asSubclass(SimdLoops.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return Optional.empty();
        }
    }

    /** Whether all loops have become fast. On vectors of fewer than four doubles they never do. */
    private static boolean warmUp(SimdLoops loops) {
        int columns = loops.tileColumns();
        double[] x = new double[loops.tileRows() * columns];
        return columns >= 8
                && becomeFast(
                        () -> loops.tile(x, 0, 1, loops.tileRows() - 1, DEPTH, x, 0, x),
                        () -> loops.addTile(x, 0, columns, DEPTH, 1, x),
                        () -> loops.subtractRows(x, 0, 1, 1, 3, DEPTH, x, 0, x, 0),
                        () -> loops.subtractTransposed(x, 0, 1, 1, 3, DEPTH, x, 0, x, 0, 4));
    }

    private static boolean becomeFast(Runnable... calls) {
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            boolean fast = true;
            for (Runnable call : calls) {
                long start = System.nanoTime();
                for (int i = 0; i < CALLS; i++) {
                    call.run();
                }
                fast &= System.nanoTime() - start < CALLS * NANOSECONDS_PER_CALL;
            }
            if (fast) {
                return true;
            }
            LockSupport.parkNanos(trial < EAGER_TRIALS ? 0 : PAUSE);
        }
        return false;
    }
}
