/** Cross-validated prediction of each subject's next measurement, by the methods of Rao (1987) and by mixed models. */
@NullMarked
package org.longmix.estimation.validation;

import org.jspecify.annotations.NullMarked;
