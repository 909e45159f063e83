package org.fibair.api.settings;

import org.fibair.api.Plugin;

/**
 * The value of a {@linkplain Setting#plugin block for another plugin}.
 *
 * @param plugin the one that the block's {@code type} names
 * @param settings the block's checked values, to pass to that plugin
 * @param <P> the kind of plugin
 */
public record Configured<P extends Plugin>(P plugin, Settings settings) {}
