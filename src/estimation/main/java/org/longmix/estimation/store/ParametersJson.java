package org.longmix.estimation.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Spread;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.Uncertainty;
import org.longmix.estimation.solution.UnitEvidence;
import org.longmix.estimation.solution.UnitTotals;

/** A model's estimates, for its standard columns. */
final class ParametersJson {
    private static final String SPREAD = "varianceFunction";
    private static final String TOTALS = "unitTotals";

    private ParametersJson() {}

    static Fields fields(LinearEstimates parameters) {
        LinearEstimates.Standard standard = parameters.standard();
        Uncertainty uncertainty = parameters.uncertainty();
        Fields fields = new Fields()
                .put("specification", SpecificationJson.fields(parameters.specification()))
                .put("coding", CodingJson.fields(parameters.coding()))
                .put("theta", standard.theta())
                .put("variance", standard.variance())
                .put("coefficients", standard.coefficients())
                .put("coefficientCovariance", standard.covariance())
                .put("thetaCovariance", uncertainty.covariance())
                .put("coefficientSlopes", uncertainty.coefficientJacobian())
                .putEach(
                        "covarianceSlopes",
                        uncertainty.covarianceDerivatives(),
                        slope -> new Fields().put("cells", slope));
        if (parameters.specification().varianceFunction().isPresent()) {
            Spread spread = parameters.spread();
            fields.put(
                    SPREAD,
                    new Fields()
                            .put("exponent", spread.exponent())
                            .put("standardError", spread.standardError())
                            .put("reference", spread.reference()));
        }
        parameters.latent().ifPresent(part -> fields.put(LatentJson.FIELD, LatentJson.fields(part)));
        return parameters
                .totals()
                .map(totals -> fields.put(TOTALS, fields(totals)))
                .orElseGet(() -> fields.putEach("units", parameters.evidence(), ParametersJson::fields));
    }

    static LinearEstimates from(Stored stored) {
        LinearEstimates estimates = linear(stored);
        if (estimates.coding().terms().isLatent()) {
            return estimates.with(LatentJson.from(stored.at(LatentJson.FIELD), estimates.coding()));
        }
        Stored spread = stored.at(SPREAD);
        return estimates.specification().varianceFunction().isEmpty()
                ? estimates
                : estimates.with(new Spread(
                        spread.at("exponent").number(),
                        spread.at("standardError").number(),
                        spread.at("reference").number()));
    }

    private static LinearEstimates linear(Stored stored) {
        Coding coding = CodingJson.from(stored.at("coding"), SpecificationJson.from(stored.at("specification")));
        ParameterSpace space = new ParameterSpace(coding);
        int p = coding.coefficients();
        int size = space.size() + 1 + LatentJson.shapeSize(coding.terms());
        LinearEstimates.Standard standard = new LinearEstimates.Standard(
                space,
                stored.at("theta").numbers(space.size()),
                stored.at("variance").positive(),
                stored.at("coefficients").numbers(p),
                stored.at("coefficientCovariance").matrix(p, p));
        Uncertainty uncertainty = new Uncertainty(
                stored.at("thetaCovariance").matrix(size, size),
                stored.at("coefficientSlopes").matrix(size, p),
                stored.at("covarianceSlopes")
                        .items(size)
                        .map(slope -> slope.at("cells").matrix(p, p))
                        .toList());
        if (stored.json().has(TOTALS)) {
            return LinearEstimates.pooled(standard, uncertainty, totals(stored.at(TOTALS), space));
        }
        List<Map<String, UnitEvidence>> evidence = new ArrayList<>();
        stored.at("units").items(coding.levels().size()).forEach(level -> evidence.add(units(level, coding, evidence)));
        return new LinearEstimates(standard, () -> uncertainty, () -> evidence);
    }

    private static Fields fields(UnitTotals totals) {
        return new Fields()
                .put("counts", totals.counts())
                .putEach("information", totals.information(), matrix -> new Fields().put("cells", matrix));
    }

    private static UnitTotals totals(Stored stored, ParameterSpace space) {
        int[] counts = stored.at("counts")
                .items(space.coding().levels().size())
                .mapToInt(Stored::count)
                .toArray();
        stored.at("counts").require(Arrays.stream(counts).allMatch(count -> count > 0));
        List<Block> blocks = space.coding().terms().isLatent() ? List.of() : space.effectBlocks();
        List<Stored> matrices = stored.at("information").items(blocks.size()).toList();
        List<Matrix> information = new ArrayList<>();
        for (int index = 0; index < blocks.size(); index++) {
            int cells = blocks.get(index).parameters().length;
            information.add(matrices.get(index).at("cells").matrix(cells, cells));
        }
        return new UnitTotals(counts, information);
    }

    /** Column by column, since a level may have very many units. */
    private static Fields fields(Map<String, UnitEvidence> level) {
        return new Fields()
                .put("labels", level.keySet())
                .put(
                        "parents",
                        level.values().stream().map(UnitEvidence::parent).toList())
                .put(
                        "groups",
                        level.values().stream().mapToInt(UnitEvidence::group).toArray())
                .put(
                        "sums",
                        level.values().stream()
                                .flatMapToDouble(
                                        unit -> Arrays.stream(unit.gram().cells()))
                                .toArray());
    }

    /** @param outer the levels read so far */
    private static Map<String, UnitEvidence> units(
            Stored stored, Coding coding, List<Map<String, UnitEvidence>> outer) {
        Level level = coding.levels().get(outer.size());
        int width = coding.width(outer.size());
        List<String> labels = stored.at("labels").texts();
        List<String> parents =
                stored.at("parents").items(labels.size()).map(Stored::text).toList();
        stored.at("parents")
                .require(outer.isEmpty() || outer.get(outer.size() - 1).keySet().containsAll(parents));
        int[] groups = stored.at("groups")
                .items(labels.size())
                .mapToInt(group -> group.upTo(level.groups().size() - 1))
                .toArray();
        Matrix sums = stored.at("sums").matrix(labels.size(), level.size() * width);
        Map<String, UnitEvidence> units = new LinkedHashMap<>();
        for (int unit = 0; unit < groups.length; unit++) {
            units.put(
                    labels.get(unit),
                    new UnitEvidence(groups[unit], parents.get(unit), new Matrix(level.size(), width, sums.row(unit))));
        }
        return units;
    }
}
