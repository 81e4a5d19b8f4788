package org.longmix.estimation;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.expression.Vocabulary;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.EarlierValues;
import org.longmix.estimation.frame.Errors;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.frame.Occasions;
import org.longmix.estimation.frame.UsableRows;

class ArchitectureTest {
    private static final String ROOT = "org.longmix.estimation";

    /** A package may use only those before it. */
    private static final List<String> ORDER = List.of(
            "numeric",
            "optimiser",
            "table",
            "spec",
            "findings",
            "family",
            "structure",
            "expression",
            "checks",
            "frame",
            "curves",
            "design",
            "covariance",
            "likelihood",
            "solution",
            "conditional",
            "sparse",
            "latent",
            "crossed",
            "generalized",
            "fit",
            "inference",
            "grid",
            "predict",
            "model",
            "fitted",
            "linear",
            "engines",
            "replicates",
            "pairs",
            "diagnostics",
            "compare",
            "means",
            "bootstrap",
            "validation",
            "sensitivity",
            "power",
            "store",
            "guided",
            "explore");

    /** The parts of the model frame that describe a model, which all engines share and the interface hands out. */
    private static final Class<?>[] DESCRIPTIONS = {
        CodedColumn.class,
        Errors.class,
        Layout.class,
        Level.class,
        ModelTerms.class,
        Occasions.class,
        EarlierValues.class,
        UsableRows.class,
        Vocabulary.class
    };

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    @Test
    void dataMovesOneWay() {
        // The passages of "face" name the exported classes that provide them, and hold no logic.
        slices().matching(ROOT + ".(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage(ROOT + ".face"), alwaysTrue())
                .check(CLASSES);
        for (int i = 0; i + 1 < ORDER.size(); i++) {
            String[] later = ORDER.stream()
                    .skip(i + 1)
                    .map(name -> ROOT + "." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(ROOT + "." + ORDER.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    @Test
    void everyPackageHasItsPlace() {
        assertThat(CLASSES.getPackage(ROOT).getSubpackages())
                .extracting(JavaPackage::getRelativeName)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(ORDER.stream(), Stream.of("face")).toList());
    }

    /** The report and both doors are other modules, which the nodes' BoundaryTest holds to the exported packages. */
    @Test
    void analysesSeeOnlyTheFittedModelInterface() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        packages("replicates pairs diagnostics compare means bootstrap validation sensitivity power"))
                .should()
                .dependOnClassesThat(resideInAnyPackage(packages(
                                "frame design covariance likelihood optimiser solution conditional linear face"))
                        .and(not(belongToAnyOf(DESCRIPTIONS))))
                .check(CLASSES);
    }

    @Test
    void theInterfaceNamesNoEngine() {
        noClasses()
                .that(resideInAPackage(ROOT + ".fitted").or(belongToAnyOf(DESCRIPTIONS)))
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage(packages("covariance likelihood solution conditional linear face")))
                .check(CLASSES);
    }

    private static String[] packages(String names) {
        return Stream.of(names.split(" ", -1))
                .map(name -> ROOT + "." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void statisticsKnowNothingOfFilesNetworksOrKnime() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "(java\\.(nio\\.file|net|lang\\.reflect)|javax\\.script|org\\.knime)\\..*|java\\.io\\.(File|Object).*|java\\.lang\\.ProcessBuilder")
                .check(CLASSES);
    }
}
