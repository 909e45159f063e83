package org.fibair.runner.execution.work;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What one receiver made of a {@link SymbolSample}.
 *
 * @param equalized if it has an equalizer
 * @param phases if its detector is staged
 */
public record ReceiverSample(@Nullable SymbolSample equalized, @Nullable PhaseSample phases)
    implements Serializable {}
