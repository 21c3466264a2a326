package vemref.problem.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.formula.Formula;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.problem.bounds.Datum;
import vemref.problem.bounds.Support;

/**
 * A coefficient that is given piece by piece: on named groups of cells or facets, and on the rest.
 *
 * @param pieces the rest, and then the named pieces
 * @param owners for each cell or facet, the index of its piece. Those beyond the end of this array belong to the rest.
 */
public record Piecewise<V>(List<Piece<V>> pieces, int[] owners) {
    /**
     * One entry of the user's.
     *
     * @param name the group; empty for the rest
     */
    public record Piece<V>(String name, V value) {}

    /**
     * Reads {@code [NAME=]VALUE} for each of an option's entries. A value without a name is for all that no name takes.
     *
     * @param standard the value of the rest if no entry gives one
     * @param members the cells or facets that a name means
     */
    static <V> Piecewise<V> parse(
            Option<String> option,
            Choices given,
            String standard,
            Function<String, V> parser,
            Function<String, int[]> members) {
        var pieces = new ArrayList<>(List.of(new Piece<>("", parser.apply(standard))));
        int[] owners = new int[0];
        boolean restGiven = false;
        for (String entry : given.all(option)) {
            int sign = Formula.labelEnd(entry);
            String name = entry.substring(0, Math.max(0, sign)).strip();
            var piece = new Piece<>(name, parser.apply(entry.substring(sign + 1)));
            boolean clash = sign < 0 && restGiven;
            if (sign < 0) {
                restGiven = true;
                pieces.set(0, piece);
            } else {
                int[] taken = members.apply(name);
                owners = Arrays.copyOf(
                        owners, Arrays.stream(taken).map(i -> i + 1).reduce(owners.length, Math::max));
                for (int member : taken) {
                    clash |= owners[member] != 0;
                    owners[member] = pieces.size();
                }
                pieces.add(piece);
            }
            if (clash) {
                throw new InputException(
                        option.flag() + " '" + entry + "' is the second value that is given for the same "
                                + (option.equals(Option.ALPHA) ? "facets" : "cells")
                                + ". Give one; a value without a name holds wherever no named one does.");
            }
        }
        return new Piecewise<>(List.copyOf(pieces), owners);
    }

    /** One value on all cells or facets. */
    static <V> Piecewise<V> constant(V value) {
        return new Piecewise<>(List.of(new Piece<>("", value)), new int[0]);
    }

    /** The value on a cell or facet. */
    public V in(int index) {
        return pieces.get(pieceOf(index)).value;
    }

    /** The index in {@link #pieces} of the one that holds on a cell or facet. */
    public int pieceOf(int index) {
        return index >= 0 && index < owners.length ? owners[index] : 0;
    }

    public Stream<V> values() {
        return pieces.stream().map(Piece::value);
    }

    /** The formulas that are not constant, each with the cells or facets on which it is used. */
    List<Datum> data(String name, Function<V, List<Formula>> formulas, Function<IntPredicate, Support> support) {
        var data = new ArrayList<Datum>();
        for (int i = 0; i < pieces.size(); i++) {
            int piece = i;
            var where = new Lazy<>(() -> support.apply(index -> pieceOf(index) == piece));
            formulas.apply(pieces.get(i).value).stream()
                    .filter(formula -> !formula.isConstant())
                    .forEach(formula -> data.add(new Datum(name, formula, where.get())));
        }
        return data;
    }

    /** The values that are made from the formulas of each of so many cells or facets. Equal formulas give one piece. */
    static <F, V> Piecewise<V> of(int count, IntFunction<F> formulas, Function<F, V> value) {
        var numbers = new LinkedHashMap<F, Integer>();
        int[] owners = new int[count];
        Arrays.setAll(owners, i -> numbers.computeIfAbsent(formulas.apply(i), unused -> numbers.size()));
        Stream<Piece<V>> pieces = numbers.keySet().stream().map(key -> new Piece<>("", value.apply(key)));
        return new Piecewise<>(pieces.toList(), owners);
    }

    /** The same on a finer mesh, with so many cells or facets. One without a parent has −1, and belongs to the rest. */
    Piecewise<V> inherited(int count, IntUnaryOperator parent) {
        int[] fine = new int[pieces.size() == 1 ? 0 : count];
        Arrays.setAll(fine, i -> pieceOf(parent.applyAsInt(i)));
        return new Piecewise<>(pieces, fine);
    }
}
