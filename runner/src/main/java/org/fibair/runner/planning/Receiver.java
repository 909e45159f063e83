package org.fibair.runner.planning;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import java.io.Serializable;

/**
 * The three blocks of one receiver, enough to rebuild it anywhere.
 *
 * @param name its key under {@code receivers}
 * @param surrogate its block
 * @param detector its block
 * @param estimator its block
 */
public record Receiver(String name, Config surrogate, Config detector, Config estimator)
    implements Serializable {

  /** Returns the receiver's place in the campaign. */
  public String path() {
    return ConfigUtil.joinPath("receivers", name);
  }
}
