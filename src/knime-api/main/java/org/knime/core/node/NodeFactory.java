package org.knime.core.node;

public abstract class NodeFactory {
    public enum NodeType {
        Source,
        Learner,
        Predictor,
        Manipulator,
        Visualizer,
        Other
    }
}
