package vemref.number.tuned.doubles;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import vemref.number.Fma;

/**
 * Turns {@link SimdLoops} on once a run has enough work to repay them. Until they are compiled they are a hundred times
 * slower than plain loops, so a thread of their own exercises them first. No result depends on when it is done.
 *
 * <p>The system property {@code vem.simd} is {@code false} to keep them off, or {@code always} to run them from the start.
 */
public final class Simd {
    private static final String MODULE = "jdk.incubator.vector";
    private static final String MODE = System.getProperty("vem.simd", "true");
    /** On vectors of fewer doubles the loops never become fast. */
    private static final int LEAST_LANES = 4;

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
    private static volatile @Nullable SimdLoops ready = MODE.equals("always") ? load().orElse(null) : null;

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
        if (ready == null && before < WORTHWHILE && before + more >= WORTHWHILE) {
            var thread = new Thread(() -> ready = load().filter(Simd::warmUp).orElse(null), "vem-simd");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** For people: whether large runs use the loops, and if not, why. */
    public static String status() {
        boolean added = hasModule();
        return load().map(loops -> lanes(loops) < LEAST_LANES
                        ? "no; the processor's vectors are too short"
                        : "yes, of " + lanes(loops) + " doubles, in large runs" + (added ? " (--add-modules)" : ""))
                .orElse(isWanted() ? "no; Java needs the option --add-modules " + MODULE : "no");
    }

    private static boolean isWanted() {
        return Fma.IN_HARDWARE && (MODE.equals("always") || Boolean.parseBoolean(MODE));
    }

    private static boolean hasModule() {
        return ModuleLayer.boot().findModule(MODULE).isPresent();
    }

    private static int lanes(SimdLoops loops) {
        return loops.tileColumns() / 2;
    }

    /**
     * The loops as they are, if Java offers the Vector API. The supported way to it is {@code --add-modules}. That makes
     * Java write a warning to standard error, which nothing turns off. So where the option was not given, the module is
     * asked of {@code jdk.internal}, which the jar's manifest allows; if that fails, the plain loops run.
     */
    static Optional<SimdLoops> load() {
        if (!isWanted()) {
            return Optional.empty();
        }
        try {
            if (!hasModule()) {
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

    /** Whether all loops have become fast. */
    private static boolean warmUp(SimdLoops loops) {
        int columns = loops.tileColumns();
        double[] x = new double[SimdLoops.TILE_ROWS * SimdLoops.ROW];
        return lanes(loops) >= LEAST_LANES
                && becomeFast(
                        () -> loops.tile(x, DEPTH, x, 0, x),
                        () -> loops.addTile(x, 0, columns, DEPTH, 1, x),
                        () -> loops.subtractRows(x, 0, 1, 1, 3, DEPTH, x, 0, x, 0),
                        () -> loops.subtractTransposed(x, 0, 1, 1, 3, DEPTH, x, 0, x, 0));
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
