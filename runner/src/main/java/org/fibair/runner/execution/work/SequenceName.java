package org.fibair.runner.execution.work;

import java.io.Serializable;
import org.fibair.api.channel.SequenceId;
import org.fibair.runner.store.StoreKey;

/**
 * Names one stored sequence, on any machine.
 *
 * @param link the text of its {@link StoreKey}
 * @param description the description of that key
 * @param role what it is for
 * @param index its number within the role
 */
public record SequenceName(String link, String description, SequenceId.Role role, int index)
    implements Serializable {

  static SequenceName of(StoreKey key, SequenceId id) {
    return new SequenceName(key.text(), key.description(), id.role(), id.index());
  }

  /** Returns the link's key in the store. */
  public StoreKey key() {
    return new StoreKey(link, description);
  }

  /** Returns the sequence's name within its link. */
  public SequenceId id() {
    return new SequenceId(role, index);
  }
}
