<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<!-- Saved workflows name these classes, so none may be renamed or removed. -->
<plugin>
  <!-- KNIME locks its own categories against other vendors. -->
  <extension point="org.knime.workbench.repository.categories">
    <category path="/community" level-id="longmix" name="Longmix" icon="icons/longmix.png"
              description="Mixed models for longitudinal data"/>
  </extension>

  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.exampledata.ExampleDataNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.visits.VisitsToRowsNodeFactory"
          after="org.longmix.knime.exampledata.ExampleDataNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.explorer.ExplorerNodeFactory"
          after="org.longmix.knime.visits.VisitsToRowsNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.specification.SpecificationNodeFactory"
          after="org.longmix.knime.explorer.ExplorerNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.learner.LearnerNodeFactory"
          after="org.longmix.knime.specification.SpecificationNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.predictor.PredictorNodeFactory"
          after="org.longmix.knime.learner.LearnerNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.modeltable.ModelTableNodeFactory"
          after="org.longmix.knime.predictor.PredictorNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.means.MarginalMeansNodeFactory"
          after="org.longmix.knime.modeltable.ModelTableNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.diagnostics.DiagnosticsNodeFactory"
          after="org.longmix.knime.means.MarginalMeansNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.sensitivity.SensitivityNodeFactory"
          after="org.longmix.knime.diagnostics.DiagnosticsNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.structuretest.StructureTestNodeFactory"
          after="org.longmix.knime.sensitivity.SensitivityNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.structuresearch.StructureSearchNodeFactory"
          after="org.longmix.knime.structuretest.StructureTestNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.crossvalidation.CrossValidationNodeFactory"
          after="org.longmix.knime.structuresearch.StructureSearchNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.bootstrap.BootstrapNodeFactory"
          after="org.longmix.knime.crossvalidation.CrossValidationNodeFactory"/>
    <node category-path="/community/longmix"
          factory-class="org.longmix.knime.planner.StudyPlannerNodeFactory"
          after="org.longmix.knime.bootstrap.BootstrapNodeFactory"/>
  </extension>

  <extension point="org.knime.core.PortType">
    <portType name="Mixed Model Specification" color="#E69F00"
              objectClass="org.longmix.knime.ports.SpecificationPortObject"
              objectSerializer="org.longmix.knime.ports.SpecificationPortObject$Serializer"
              specClass="org.longmix.knime.ports.SpecificationPortSpec"
              specSerializer="org.longmix.knime.ports.SpecificationPortSpec$Serializer"/>
    <portType name="Mixed Model" color="#0072B2"
              objectClass="org.longmix.knime.ports.ModelPortObject"
              objectSerializer="org.longmix.knime.ports.ModelPortObject$Serializer"
              specClass="org.longmix.knime.ports.ModelPortSpec"
              specSerializer="org.longmix.knime.ports.ModelPortSpec$Serializer"/>
    <portType name="Cross-Validation Winner" color="#009E73"
              objectClass="org.longmix.knime.ports.WinnerPortObject"
              objectSerializer="org.longmix.knime.ports.WinnerPortObject$Serializer"
              specClass="org.longmix.knime.ports.WinnerPortSpec"
              specSerializer="org.longmix.knime.ports.WinnerPortSpec$Serializer"/>
    <portType name="Mixed Model or Cross-Validation Winner" color="#0072B2" hidden="true"
              objectClass="org.longmix.knime.ports.PredictorPortObject"
              objectSerializer="org.longmix.knime.ports.PredictorPortObject$Serializer"
              specClass="org.longmix.knime.ports.PredictorPortSpec"
              specSerializer="org.longmix.knime.ports.PredictorPortSpec$Serializer"/>
    <portType name="Longmix View" hidden="true"
              objectClass="org.longmix.knime.ports.PagePortObject"
              objectSerializer="org.longmix.knime.ports.PagePortObject$Serializer"
              specClass="org.longmix.knime.ports.PagePortObject$Spec"
              specSerializer="org.longmix.knime.ports.PagePortObject$SpecSerializer"/>
  </extension>
</plugin>
