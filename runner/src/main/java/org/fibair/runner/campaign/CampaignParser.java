package org.fibair.runner.campaign;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fibair.api.InputException;
import org.fibair.io.TextFiles;

/** Parses the texts of one campaign, following includes of files and of nothing else. */
final class CampaignParser {
  static final int MAX_INCLUDE_DEPTH = 16;
  static final int MAX_INCLUDES = 256;

  private final StringBuilder written = new StringBuilder();
  private final Set<String> referenced = new HashSet<>();
  private final Deque<Path> open = new ArrayDeque<>();
  private final Set<String> clashes = new LinkedHashSet<>();
  private int includes;

  Config parse(Path file) {
    open.push(file.toAbsolutePath().normalize());
    try {
      return parse(TextFiles.read(file), file.toString());
    } finally {
      open.pop();
    }
  }

  Config parse(String text, String place) {
    CampaignText prepared = CampaignText.of(text, place);
    written.append(prepared.hocon()).append('\n');
    prepared
        .references()
        .forEach(path -> referenced.add(path.replace("\"", "").replaceFirst("\\..*", "")));
    try {
      Config config = hocon(prepared.hocon(), place, true);
      if (config.root().containsKey("sweep")) {
        findClashes(prepared, place);
      }
      return config;
    } catch (ConfigException e) {
      throw SyntaxErrors.explain(e, place, text, prepared.hocon());
    }
  }

  private void findClashes(CampaignText text, String place) {
    try {
      clashes.addAll(SweepClashes.in(hocon(text.withListsAsBlocks(), place, false).root()));
    } catch (ConfigException unparsable) {
      // The text itself has parsed, so only the added blocks can be at fault.
    }
  }

  private Config hocon(String text, String place, boolean withIncludes) {
    return ConfigFactory.parseString(
        text,
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(place)
            .setIncluder(new Includer(place, text, withIncludes)));
  }

  /** Returns the {@link SweepClashes} in all texts so far. */
  List<String> clashes() {
    return List.copyOf(clashes);
  }

  /** Returns whether a substitution names this top-level key. */
  boolean isReferenced(String key) {
    return referenced.contains(key);
  }

  /** Orders receivers as they first appear, since HOCON itself keeps no order. */
  Comparator<String> receiverOrder() {
    String text = written.toString();
    Map<String, Integer> positions = new ConcurrentHashMap<>();
    return Comparator.<String>comparingInt(
            name -> positions.computeIfAbsent(name, n -> position(n, text)))
        .thenComparing(Comparator.naturalOrder());
  }

  private static int position(String name, String text) {
    String key = Pattern.quote(name) + "|" + Pattern.quote(ConfigUtil.quoteString(name));
    Matcher first = Pattern.compile("(?<=[\\s{,.])(?:" + key + ")\\s*[{.=:]").matcher(text);
    Matcher block = Pattern.compile("receivers\\s*[{=:]").matcher(text);
    boolean found =
        (block.find() && first.find(block.start()))
            || first.find(Math.max(0, text.indexOf("receivers")));
    return found ? first.start() : Integer.MAX_VALUE;
  }

  private final class Includer
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    private final String place;
    private final String text;
    private final boolean follows;

    Includer(String place, String text, boolean follows) {
      this.follows = follows;
      this.place = place;
      this.text = text;
    }

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
      if (!follows) {
        return ConfigFactory.empty().root();
      }
      if (name.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:.*")) {
        throw notAFile(name);
      }
      Path file = locate(name);
      if (open.contains(file.toAbsolutePath().normalize())) {
        throw refusal(name, "leads back to a file that includes it. Remove one of the includes.");
      }
      if (open.size() > MAX_INCLUDE_DEPTH || ++includes > MAX_INCLUDES) {
        throw refusal(
            name,
            "passes the limit of %s includes, %s deep. Merge some of the files."
                .formatted(MAX_INCLUDES, MAX_INCLUDE_DEPTH));
      }
      return parse(file).root();
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File file) {
      return include(context, file.getPath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
      throw notAFile(url.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String resource) {
      throw notAFile(resource);
    }

    /** HOCON skips a missing file, which would silently put defaults in its place. */
    private Path locate(String name) {
      try {
        Path beside = Path.of(place).resolveSibling(name);
        return Stream.of(beside, Path.of(beside + ".conf"))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseThrow(
                () ->
                    refusal(
                        name,
                        "names no file. Check the path; it leads to "
                            + beside.toAbsolutePath()
                            + "."));
      } catch (InvalidPathException e) {
        throw refusal(name, "is no valid path (" + e.getReason() + "). Rename the file.");
      }
    }

    private InputException notAFile(String name) {
      return refusal(
          name,
          "is refused: a campaign includes only files, never a URL or a resource. Save it beside the campaign and include that file.");
    }

    private InputException refusal(String name, String predicate) {
      int at = text.indexOf('"' + name + '"');
      long line = CampaignText.lineAt(text, Math.max(0, at < 0 ? text.indexOf("include") : at));
      return new InputException("%s:%s: include \"%s\" %s".formatted(place, line, name, predicate));
    }
  }
}
