package org.longmix.knime.support;

import java.util.Arrays;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.longmix.knime.ports.SpecificationPortSpec;

/** Whether a connected specification has a response that is no measurement. */
public final class IsGeneralized implements EffectPredicateProvider {
    public static boolean in(NodeParametersInput input) {
        return Arrays.stream(input.getInPortSpecs())
                .anyMatch(port -> port instanceof SpecificationPortSpec model
                        && model.specification().family().isGeneralized());
    }

    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
        return dialog.getConstant(IsGeneralized::in);
    }
}
