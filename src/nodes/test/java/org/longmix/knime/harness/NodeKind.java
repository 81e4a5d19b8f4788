package org.longmix.knime.harness;

/** The nodes, by the factory names that saved workflows hold. */
public enum NodeKind {
    EXAMPLE_DATA("exampledata.ExampleData"),
    VISITS_TO_ROWS("visits.VisitsToRows"),
    EXPLORER("explorer.Explorer"),
    SPECIFICATION("specification.Specification"),
    LEARNER("learner.Learner"),
    MODEL_TABLE("modeltable.ModelTable"),
    PREDICTOR("predictor.Predictor"),
    STRUCTURE_TEST("structuretest.StructureTest"),
    STRUCTURE_SEARCH("structuresearch.StructureSearch"),
    CROSS_VALIDATION("crossvalidation.CrossValidation"),
    SENSITIVITY("sensitivity.Sensitivity"),
    MARGINAL_MEANS("means.MarginalMeans"),
    STUDY_PLANNER("planner.StudyPlanner"),
    BOOTSTRAP("bootstrap.Bootstrap"),
    DIAGNOSTICS("diagnostics.Diagnostics");

    public static final String PACKAGE = "org.longmix.knime.";

    public final String factory;

    NodeKind(String name) {
        factory = PACKAGE + name + "NodeFactory";
    }
}
