package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.fibair.api.InputException;
import org.fibair.api.Parameter;
import org.fibair.api.Plugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;

/**
 * What every kind of plugin owes: a usable name, documented settings and a service entry. Extend
 * the contract of one kind, such as {@link DetectorContract}.
 *
 * @param <P> the kind of plugin
 */
public abstract class PluginContract<P extends Plugin> {
  private static final String WORDS = "[a-z][a-z0-9]*(-[a-z0-9]+)*";

  private final Class<P> kind;

  PluginContract(Class<P> kind) {
    this.kind = kind;
  }

  /** Returns the plugin to test, with any injected members filled. */
  protected abstract P plugin();

  /**
   * Returns the blocks to test it with, in HOCON and without {@code type}, such as {@code "stages =
   * 4"}. Every check runs with each. By default there is one, which is empty.
   */
  protected List<String> settings() {
    return List.of("");
  }

  @Test
  final void isNamedAndDescribed() {
    P plugin = plugin();
    assertTrue(
        plugin.name().matches("[a-z0-9]+(-[a-z0-9]+)*"),
        "the name \"" + plugin.name() + "\" must be lower case, with hyphens between words");
    assertFalse(plugin.description().isBlank(), "the description is blank");
    assertTrue(plugin.version() >= 1, "versions count from 1");
  }

  @Test
  final void settingsAreDocumented() {
    P plugin = plugin();
    assertEquals(plugin.settings(), plugin.settings(), "each setting must be kept in a constant");
    Set<String> keys = new HashSet<>(Set.of("type"));
    for (Setting<?> setting : plugin.settings()) {
      String key = "the key \"" + setting.key() + "\" ";
      assertTrue(
          setting.key().matches(WORDS + "(\\." + WORDS + ")*"),
          key + "must be lower case, with hyphens between words");
      assertTrue(keys.add(setting.key()), key + "is taken");
      assertFalse(setting.meaning().isBlank(), key + "has no meaning");
      assertFalse(
          setting.whenAbsent().orElse("required").isBlank(),
          key + "does not say what happens without it");
      if (setting.defaultText().isPresent()) {
        try {
          Settings.parse(List.of(setting), "");
        } catch (InputException e) {
          fail(key + "refuses its own default: " + e.getMessage());
        }
      }
    }
  }

  @Test
  final void isListedAsAService() {
    Class<?> type = plugin().getClass();
    ClassLoader loader = type.getClassLoader();
    // A jar with a Guice module may bind its plugins there instead.
    assertTrue(
        ServiceLoader.load(kind, loader).stream().anyMatch(provider -> provider.type() == type)
            || loader.getResource("META-INF/services/com.google.inject.Module") != null,
        "add the line " + type.getName() + " to META-INF/services/" + kind.getName());
  }

  /**
   * Checks each block of settings in each situation where the plugin accepts it, which must be one
   * at least. The check is handed a factory, each call of which creates anew.
   */
  final <S, T> void forEachAccepted(
      List<S> situations, BiFunction<Settings, S, T> create, BiConsumer<S, Supplier<T>> check) {
    assertFalse(settings().isEmpty(), "settings() must give one block at least");
    for (String block : settings()) {
      Settings parsed = parse(block);
      Set<String> refusals = new TreeSet<>();
      boolean accepted = false;
      for (S situation : situations) {
        String label = "With { " + block + " } and " + situation + ": ";
        try {
          if (accepts(() -> create.apply(parsed, situation), refusals)) {
            accepted = true;
            check.accept(situation, () -> create.apply(parsed, situation));
          }
        } catch (AssertionError e) {
          throw new AssertionError(label + e.getMessage(), e);
        } catch (RuntimeException e) {
          throw new AssertionError(label + "it threw " + e, e);
        }
      }
      assertTrue(accepted, "{ " + block + " } was refused in every situation: " + refusals);
    }
  }

  /** Returns whether creating succeeds; only an {@link InputException} counts as a refusal. */
  static boolean accepts(Supplier<?> creation, Set<String> refusals) {
    try {
      Objects.requireNonNull(creation.get(), "create returned null");
      return true;
    } catch (InputException e) {
      refusals.addAll(e.problems());
      return false;
    }
  }

  final Settings parse(String block) {
    P plugin = plugin();
    try {
      return Settings.parse(plugin.settings(), "type = \"" + plugin.name() + "\"\n" + block);
    } catch (InputException e) {
      throw new AssertionError("override settings() with valid blocks: " + e.getMessage(), e);
    }
  }

  static void assertRecordable(List<Parameter> parameters) {
    Set<String> names = new HashSet<>();
    for (Parameter parameter : parameters) {
      assertTrue(names.add(parameter.name()), "two parameters are named " + parameter.name());
      assertFalse(Double.isNaN(parameter.value()), "the parameter " + parameter.name() + " is NaN");
    }
  }
}
