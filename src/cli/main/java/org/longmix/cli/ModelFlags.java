package org.longmix.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;

/** The flags that say which model to fit and how, which several commands share. */
final class ModelFlags {
    static final Flag MODEL = Flag.of("model", "FORMULA", "The model, such as 'y ~ arm * time + (time | id)'.");
    static final Flag TIME = Flag.of(
            "time", "COLUMN", "The column that orders a subject's rows, for a model whose formula does not say.");
    static final Flag SUBJECT = Flag.of(
            "subject",
            "COLUMN",
            "Which of several nested units are the subjects. Default: told from the columns' names.");
    static final Flag ORDER = Flag.repeated(
            "order",
            "COLUMN=A,B,C",
            "The order of a column's categories or occasions. Those left out follow. For the response: the grades from the lowest up, or the event last.");
    private static final Flag FAMILY = Flag.of(
            "family",
            "NAME",
            "The kind of response: gaussian (a measurement), binomial (yes or no, or events out of trials), poisson or negative-binomial (a count), or ordinal (grades). Several models can have one each, as in poisson,negative-binomial. Default: gaussian.");
    static final Flag TRIALS =
            Flag.of("trials", "COLUMN", "The number of trials, of which a binomial response counts the events.");

    private static final Flag WEIGHTS =
            Flag.of("weights", "COLUMN", "A weight w divides a row's residual variance by w.");
    private static final Flag REFERENCE = Flag.repeated(
            "reference", "COLUMN=CATEGORY", "The category that the others are compared with. Default: the first.");
    private static final Flag METHOD =
            Flag.of("method", "reml|ml", "The likelihood to maximise. Default: reml for a measurement, otherwise ml.");
    private static final Flag ALGORITHM =
            Flag.of("algorithm", "NAME", "nr (Newton-Raphson), em, em-aitken, alternating or moments. Default: nr.");
    private static final Flag MAX_ITERATIONS =
            Flag.of("max-iterations", "N", "When to give up. Default: 500 for nr, otherwise 10000.");
    private static final Flag QUADRATURE = Flag.of(
            "quadrature",
            "POINTS",
            "Points per random effect in the likelihood of a generalized model; 1 is Laplace's approximation. Default: as many as one effect needs, and 1 for more.");

    private static final Flag DF = Flag.of(
            "df", "NAME", "How the tests are made: satterthwaite, kenward-roger or robust. Default: satterthwaite.");

    static final List<Flag> SETTINGS = List.of(
            FAMILY, TRIALS, METHOD, ALGORITHM, MAX_ITERATIONS, QUADRATURE, WEIGHTS, REFERENCE, ORDER, Inputs.READ);

    static final List<Flag> INFERENCE = List.of(DF, Flag.CONFIDENCE);

    /** How to fit and to test. It is read before the data, so that a wrong flag fails at once. */
    record Fitting(FitOptions options, DfMethod dfMethod, double confidence) {
        Analysis analysis(Specification specification, Table table, Progress progress) {
            return Analysis.of(specification, table, options, dfMethod, confidence, progress);
        }
    }

    private ModelFlags() {}

    static Fitting fitting(Arguments arguments) {
        FitOptions options = fitOptions(arguments);
        DfMethod dfMethod =
                arguments.choice(DF, DfMethod.values(), DfMethod::id).orElse(DfMethod.SATTERTHWAITE);
        dfMethod.requireSuitable(options.method());
        return new Fitting(options, dfMethod, arguments.confidence());
    }

    static Specification specification(Arguments arguments) {
        arguments.required(MODEL);
        Specification specification = specifications(arguments, List.of()).get(0);
        List<String> units = Stream.concat(
                        specification.random().stream().map(RandomTerm::unit),
                        specification.residual().map(ResidualTerm::unit).stream())
                .flatMap(List::stream)
                .toList();
        return arguments
                .text(SUBJECT)
                .map(name -> {
                    if (!units.contains(name)) {
                        throw new InputException(
                                "--subject names " + Text.quote(name)
                                        + ", which identifies no units of the model. Name a column that follows a | in the formula.");
                    }
                    return specification.withSubject(name);
                })
                .orElse(specification);
    }

    /** @param otherColumns columns that the command uses beside the models' */
    static List<Specification> specifications(Arguments arguments, List<String> otherColumns) {
        List<Specification> parsed =
                arguments.all(MODEL).stream().map(Specification::parse).toList();
        List<String> columns = new ArrayList<>(otherColumns);
        parsed.forEach(specification -> columns.addAll(specification.columns()));
        arguments.text(TIME).ifPresent(columns::add);
        arguments.text(WEIGHTS).ifPresent(columns::add);
        arguments.text(TRIALS).ifPresent(columns::add);
        List<Family> families = arguments.choices(FAMILY, Family.values(), Family::id);
        if (families.size() > 1 && families.size() != parsed.size()) {
            throw new InputException(
                    "--family names " + families.size() + " families. Give one, or one for each --model.");
        }
        return IntStream.range(0, parsed.size())
                .mapToObj(i -> withSettings(parsed.get(i), arguments, columns)
                        .withFamily(families.isEmpty() ? Family.GAUSSIAN : families.get(i % families.size())))
                .toList();
    }

    static FitOptions fitOptions(Arguments arguments) {
        FitOptions defaults = FitOptions.DEFAULT;
        return arguments
                .choice(METHOD, Method.values())
                .map(defaults::withMethod)
                .orElse(defaults)
                .withQuadrature(arguments.count(QUADRATURE).orElse(0))
                .withAlgorithm(arguments
                        .choice(ALGORITHM, Algorithm.values(), Algorithm::id)
                        .orElse(defaults.algorithm()))
                .withMaxIterations(arguments.count(MAX_ITERATIONS).orElse(0));
    }

    static Optional<Family> family(Arguments arguments) {
        return arguments.choice(FAMILY, Family.values(), Family::id);
    }

    private static Specification withSettings(Specification parsed, Arguments arguments, List<String> columns) {
        Specification specification = parsed.withWeights(arguments.text(WEIGHTS).orElse(null))
                .withTrials(arguments.text(TRIALS).orElse(null))
                .withTime(arguments.text(TIME).orElse(null))
                .withReading(Inputs.reading(arguments, columns));
        for (Map.Entry<String, String> order : arguments.assignments(ORDER)) {
            specification =
                    specification.withOrder(column(ORDER, order.getKey(), columns), Arguments.items(order.getValue()));
        }
        for (Map.Entry<String, String> reference : arguments.assignments(REFERENCE)) {
            specification =
                    specification.withReference(column(REFERENCE, reference.getKey(), columns), reference.getValue());
        }
        return specification;
    }

    /** The name as the formula spells it. A setting for a column that is not used would be ignored in silence. */
    static String column(Flag flag, String name, List<String> columns) {
        return columns.contains(name)
                ? name
                : columns.stream()
                        .filter(column -> Text.fold(column).equals(Text.fold(name)))
                        .findFirst()
                        .orElseThrow(() -> new InputException("--" + flag.name() + " names " + Text.quote(name)
                                + ", which the model does not use. Choose one of "
                                + Text.quoteSome(columns.stream().distinct().toList(), 20) + "."));
    }
}
