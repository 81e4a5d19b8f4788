package org.longmix.estimation.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.solution.LatentPart;
import org.longmix.estimation.solution.UnitEffect;

/** The family's shape and the units' effects of a generalized or crossed model. */
final class LatentJson {
    static final String FIELD = "latent";

    private LatentJson() {}

    static int shapeSize(ModelTerms terms) {
        return switch (terms.specification().family()) {
            case NEGATIVE_BINOMIAL -> 1;
            case ORDINAL -> Math.max(0, terms.grades().size() - 2);
            default -> 0;
        };
    }

    static Fields fields(LatentPart part) {
        return new Fields()
                .put("shape", part.shape())
                .put("points", part.points())
                .putEach("effects", part.effects().get(), LatentJson::fields);
    }

    /** Column by column, since a level may have very many units. */
    private static Fields fields(Map<String, UnitEffect> level) {
        return new Fields()
                .put("labels", level.keySet())
                .put(
                        "groups",
                        level.values().stream().mapToInt(UnitEffect::group).toArray())
                .put("modes", joined(level, UnitEffect::mode))
                .put("covariances", joined(level, unit -> unit.covariance().cells()))
                .put(
                        "byCoefficients",
                        joined(level, unit -> unit.byCoefficients().cells()));
    }

    private static double[] joined(Map<String, UnitEffect> level, Function<UnitEffect, double[]> part) {
        return level.values().stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }

    static LatentPart from(Stored stored, Coding coding) {
        List<Map<String, UnitEffect>> effects = new ArrayList<>();
        stored.at("effects")
                .items(coding.levels().size())
                .forEach(
                        level -> effects.add(units(level, coding.levels().get(effects.size()), coding.coefficients())));
        return new LatentPart(
                stored.at("shape").numbers(shapeSize(coding.terms())),
                stored.at("points").count(),
                () -> effects);
    }

    private static Map<String, UnitEffect> units(Stored stored, Level level, int p) {
        List<String> labels = stored.at("labels").texts();
        int q = level.size();
        int[] groups = stored.at("groups")
                .items(labels.size())
                .mapToInt(group -> group.upTo(level.groups().size() - 1))
                .toArray();
        Matrix modes = stored.at("modes").matrix(groups.length, q);
        Matrix covariances = stored.at("covariances").matrix(groups.length, q * q);
        Matrix slopes = stored.at("byCoefficients").matrix(groups.length, q * p);
        Map<String, UnitEffect> units = new LinkedHashMap<>();
        for (int unit = 0; unit < groups.length; unit++) {
            units.put(
                    labels.get(unit),
                    new UnitEffect(
                            groups[unit],
                            modes.row(unit),
                            new Matrix(q, q, covariances.row(unit)),
                            new Matrix(q, p, slopes.row(unit))));
        }
        return units;
    }
}
