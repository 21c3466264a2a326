package vemref.task.certify.chapter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vemref.option.BasisKind;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.task.certify.Claim;
import vemref.task.certify.experiment.ConditioningStudies;
import vemref.task.certify.experiment.ConditioningStudies.Errors;
import vemref.task.certify.experiment.ConditioningStudies.Family;
import vemref.task.certify.experiment.ConditioningStudies.Member;
import vemref.task.conditioning.LocalConditioning;

/** The report's chapter on where double loses its digits. */
public record ConditioningChapter(ConditioningStudies studies) implements Chapter {
    private static final int TARGET_DEGREE = 12;
    private static final int EIGENVALUE_TARGET = 10;
    private static final int STIFFNESS_TARGET = 9;
    private static final double BENEATH_DOUBLE = 1e-18;

    @Override
    public List<Claim> claims() {
        double kept = studies.errors().stream()
                .filter(errors -> errors.basis() == BasisKind.ORTHONORMAL && errors.k() <= TARGET_DEGREE)
                .mapToDouble(Errors::digitsKept)
                .min()
                .orElseThrow();
        double least =
                studies.errors().stream().mapToDouble(Errors::extended).min().orElseThrow();
        return List.of(
                // Two runs agree if both are wrong alike, or if the second is in double too.
                Claim.of(
                        "N3",
                        "The runs that double is held against converge far beneath its round-off",
                        least > 0 && least <= BENEATH_DOUBLE,
                        "Their error falls to %.0e.",
                        least),
                Claim.of(
                        "N3",
                        "The default method keeps " + EIGENVALUE_TARGET
                                + " digits of the eigenvalue in double, up to k = " + TARGET_DEGREE
                                + " on Voronoi cells",
                        kept >= EIGENVALUE_TARGET,
                        "It keeps at least %.1f.",
                        kept),
                Claim.of(
                        "N3",
                        "It keeps " + STIFFNESS_TARGET
                                + " digits of the stiffness matrix at k = 8, on a slanted cell of" + " aspect ratio 10",
                        studies.slantedDigits() >= STIFFNESS_TARGET,
                        "It keeps %.1f.",
                        studies.slantedDigits()));
    }

    @Override
    public Map<String, Object> fields() {
        var tables = new ArrayList<>(List.of(errorTable()));
        studies.families().forEach(family -> tables.add(conditionTable(family)));
        var fields = new LinkedHashMap<String, Object>();
        tables.forEach(table -> fields.put(
                table.title(),
                List.of(List.of(table.headers()), table.rows()).stream()
                        .flatMap(List::stream)
                        .toList()));
        return Map.of("tables", fields);
    }

    @Override
    public void draw(Section section) {
        section.paragraph(
                        Text.marked("The first eigenvalue of the square, on nine Voronoi cells, as k grows. In extended"
                                + " precision the error is the method's alone. Where the curve in double leaves it, round-off has"
                                + " taken over."))
                .figures(Option.BASIS.choices().stream()
                        .map(basis -> errors(basis))
                        .toList());
        section.details(Text.plain("The errors")).table(errorTable());
        section.command("./vem eigen " + ConditioningStudies.MESH + " -k " + ConditioningStudies.LAST_DEGREE
                + " --basis monomial --count 1 --precision " + ConditioningStudies.EXTENDED_DIGITS);
        section.paragraph(
                        "The condition numbers of one element, computed at a precision at which they are true. H is the"
                                + " Gram matrix of the basis, G the projector's matrix, and A the local stiffness matrix without the"
                                + " constants. For the orthonormal basis H is a multiple of the identity.")
                .figures(studies.families().stream()
                        .map(ConditioningChapter::conditions)
                        .toList());
        Section tables = section.details(Text.plain("The condition numbers, and the digits that double keeps"));
        studies.families().forEach(family -> tables.table(conditionTable(family)));
        section.command("./vem conditioning --vertices \"" + ConditioningStudies.SLANTED + "\" -k 1..8");
    }

    private Figure errors(BasisKind basis) {
        var plot = new Plot(Axis.linear("k"), Axis.log("relative error"));
        Curve extended = plot.series("extended precision");
        Curve plain = plot.series("double");
        for (Errors errors : studies.errors()) {
            if (errors.basis() == basis) {
                extended.point(errors.k(), errors.extended());
                plain.point(errors.k(), errors.plain());
            }
        }
        return plot.figure("The " + Option.text(basis) + " basis.");
    }

    private Table errorTable() {
        return new Table(
                "Relative errors of the first eigenvalue",
                List.of("basis", "k", "double", "extended", "digits that double keeps"),
                studies.errors().stream()
                        .map(errors -> List.of(
                                Option.text(errors.basis()),
                                String.valueOf(errors.k()),
                                Double.isNaN(errors.plain()) ? "fails" : Numbers.scientific(errors.plain(), 3),
                                Numbers.scientific(errors.extended(), 3),
                                Numbers.fixed(errors.digitsKept(), 1)))
                        .toList());
    }

    private static Figure conditions(Family family) {
        var plot =
                new Plot(new Axis(family.parameter(), !family.parameter().equals("k")), Axis.log("condition number"));
        var curves = new LinkedHashMap<String, Curve>();
        for (Member member : family.members()) {
            LocalConditioning found = member.found();
            curves.computeIfAbsent("G, " + Option.text(member.basis()), plot::series)
                    .point(member.parameter(), found.G().doubleValue());
            curves.computeIfAbsent("A, " + Option.text(member.basis()), plot::series)
                    .point(member.parameter(), found.stiffness().doubleValue());
            if (member.basis() == BasisKind.MONOMIAL) {
                curves.computeIfAbsent("H, monomial", plot::series)
                        .point(member.parameter(), found.H().doubleValue());
            }
        }
        return plot.figure(title(family));
    }

    private static Table conditionTable(Family family) {
        var rows = new ArrayList<List<String>>();
        for (Member member : family.members()) {
            LocalConditioning found = member.found();
            rows.add(List.of(
                    Option.text(member.basis()),
                    Numbers.plain(member.parameter()),
                    Numbers.scientific(found.H(), 2),
                    Numbers.scientific(found.G(), 2),
                    Numbers.scientific(found.stiffness(), 2),
                    Numbers.fixed(found.kept().stiffness(), 1)));
        }
        return new Table(title(family), List.of("basis", family.parameter(), "H", "G", "A", "digits of A"), rows);
    }

    private static String title(Family family) {
        return family.dimension() + "D: " + family.description() + ".";
    }
}
