package vemref.problem.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Lazy;
import vemref.formula.Formula;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.problem.bounds.Datum;
import vemref.problem.bounds.Support;

/** A coefficient that is given piece by piece: on named groups of cells or facets, and on the rest. */
public final class Piecewise<V> {
    /**
     * One entry of the user's.
     *
     * @param name the group; empty for the rest
     */
    public record Piece<V>(String name, V value) {}

    private final List<Piece<V>> pieces;
    private final IntUnaryOperator pieceOf;

    private Piecewise(List<Piece<V>> pieces, IntUnaryOperator pieceOf) {
        this.pieces = pieces;
        this.pieceOf = pieceOf;
    }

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
            var piece =
                    new Piece<>(entry.substring(0, Math.max(0, sign)).strip(), parser.apply(entry.substring(sign + 1)));
            boolean clash = sign < 0 && restGiven;
            if (sign < 0) {
                restGiven = true;
                pieces.set(0, piece);
            } else {
                int[] taken = members.apply(piece.name);
                owners = Arrays.copyOf(
                        owners,
                        Math.max(owners.length, Arrays.stream(taken).max().orElse(0) + 1));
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
        int[] owner = owners;
        return new Piecewise<>(List.copyOf(pieces), i -> i < owner.length ? owner[i] : 0);
    }

    /** One value on all cells or facets. */
    static <V> Piecewise<V> constant(V value) {
        return new Piecewise<>(List.of(new Piece<>("", value)), i -> 0);
    }

    /** The value on a cell or facet. */
    public V in(int index) {
        return pieces.get(pieceOf(index)).value;
    }

    /** The rest, and then the named pieces. */
    public List<Piece<V>> pieces() {
        return pieces;
    }

    /** The index in {@link #pieces} of the one that holds on a cell or facet. */
    public int pieceOf(int index) {
        return pieceOf.applyAsInt(index);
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
    static <V> Piecewise<V> of(int count, IntFunction<List<Formula>> formulas, Function<List<Formula>, V> value) {
        var numbers = new LinkedHashMap<List<Formula>, Integer>();
        int[] owner = IntStream.range(0, count)
                .map(i -> numbers.computeIfAbsent(formulas.apply(i), unused -> numbers.size()))
                .toArray();
        return new Piecewise<>(
                numbers.keySet().stream()
                        .map(key -> new Piece<>("", value.apply(key)))
                        .toList(),
                i -> owner[i]);
    }

    /** The same on a finer mesh, with so many cells or facets. One without a parent has −1. */
    Piecewise<V> inherited(int count, IntUnaryOperator parent) {
        if (pieces.size() == 1) {
            return new Piecewise<>(pieces, i -> 0);
        }
        int[] owner = IntStream.range(0, count)
                .map(parent)
                .map(i -> i < 0 ? 0 : pieceOf(i))
                .toArray();
        return new Piecewise<>(pieces, i -> owner[i]);
    }
}
