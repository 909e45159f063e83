package org.fibair.api.channel;

import java.nio.file.Path;
import java.util.Optional;
import org.fibair.api.Scenario;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.settings.PluginFinder;
import org.fibair.api.settings.Settings;

/** The capability of a {@link ChannelPlugin} that serves {@code fibair rate}. */
public interface CaptureRating {
  /**
   * Returns the text of a campaign that rates a recording. Fibair puts the title, the channel's
   * block and any constellation that the user gave before it.
   *
   * @param settings the channel's settings, from the command's arguments
   */
  String campaign(Settings settings, Workspace workspace);

  /**
   * A campaign's first point, as a run would build it.
   *
   * @param channel what this plugin created
   * @param scenario what receivers would be told
   */
  record Draft(Channel channel, Scenario scenario) {}

  /** What the user asked for, and the means to try campaigns. Fibair implements this. */
  interface Workspace {
    /** Returns the constellation that the user gave. */
    Optional<Constellation> constellation();

    /** Returns the name of the surrogate that the user asked for. */
    Optional<String> surrogate();

    /** Returns whether to equalize, unless the user leaves that open. */
    Optional<Boolean> equalize();

    /** Returns the installed plugins. */
    PluginFinder plugins();

    /** Builds the channel of a text such as {@link #campaign} returns, and prints nothing. */
    Draft plan(String campaign);

    /** Saves the text of a CSV file in the run's folder. The last one saved stays there. */
    Path saveConstellation(String table);

    /** Tells the user what was chosen. */
    void note(String text);
  }
}
