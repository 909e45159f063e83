package org.fibair.runner.plugins;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;

/**
 * Refuses a jar that was built for a newer API. Java links lazily, so such a jar would otherwise
 * load well and fail hours later, at its first call of something new.
 */
final class Compatibility {
  private static final String LEVEL_ATTRIBUTE = "Fibair-Api-Version";
  private static final String API = "org/fibair/api/";

  private Compatibility() {}

  static void check(PluginArchive jar) {
    Optional<String> level = jar.attribute(LEVEL_ATTRIBUTE);
    if (level.isPresent() && !level.get().matches("\\d{1,9}")) {
      throw new InputException(
          "%s: its manifest has %s: %s, which is no whole number. Write %s."
              .formatted(jar.path(), LEVEL_ATTRIBUTE, level.get(), Plugin.API_VERSION));
    }
    if (level.isPresent() && Integer.parseInt(level.get()) > Plugin.API_VERSION) {
      throw tooNew(jar, "its manifest asks for level " + level.get());
    }
    Optional<String> service = jar.unknownService();
    if (service.isPresent()) {
      throw new InputException(
          "%s: META-INF/services/%s names no kind of plugin, so it is misspelt or for a newer API. %s"
              .formatted(
                  jar.path(),
                  service.get(),
                  InputException.suggest(
                      service.get(),
                      Arrays.stream(PluginKind.values())
                          .map(kind -> kind.type.getName())
                          .toList())));
    }
    jar.forEachClass(
        (entry, content) -> {
          // A bundled copy of the API is never loaded.
          if (!entry.startsWith(API)) {
            Optional<String> missing = firstMissing(ClassReferences.read(entry, content));
            if (missing.isPresent()) {
              throw tooNew(jar, "it uses " + missing.get().replace('/', '.'));
            }
          }
        });
  }

  private static Optional<String> firstMissing(ClassReferences references) {
    return Stream.concat(
            references.classes().stream()
                .filter(name -> name.startsWith(API) && apiClass(name).isEmpty()),
            references.members().stream()
                .filter(member -> member.owner().startsWith(API) && !exists(member))
                .map(member -> member.owner() + "." + member.name()))
        .findFirst();
  }

  private static boolean exists(ClassReferences.Member member) {
    return apiClass(member.owner())
        .filter(owner -> signatures(owner).anyMatch((member.name() + member.descriptor())::equals))
        .isPresent();
  }

  private static Stream<String> signatures(Class<?> owner) {
    Stream<Method> methods =
        Stream.of(owner.getMethods(), owner.getDeclaredMethods(), Object.class.getMethods())
            .flatMap(Arrays::stream);
    return Stream.of(
            methods.map(m -> m.getName() + descriptor(m.getReturnType(), m.getParameterTypes())),
            Arrays.stream(owner.getDeclaredConstructors())
                .map(c -> "<init>" + descriptor(void.class, c.getParameterTypes())),
            Arrays.stream(owner.getFields()).map(f -> f.getName() + f.getType().descriptorString()))
        .flatMap(signatures -> signatures);
  }

  private static String descriptor(Class<?> result, Class<?>[] parameters) {
    return MethodType.methodType(result, parameters).descriptorString();
  }

  private static Optional<Class<?>> apiClass(String name) {
    try {
      return Optional.of(
          Class.forName(name.replace('/', '.'), false, Plugin.class.getClassLoader()));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  private static InputException tooNew(PluginArchive jar, String evidence) {
    return new InputException(
        ("%s: was built for a newer API than this Fibair's level %s: %s. Update Fibair, or build"
                + " the plugin against this version.")
            .formatted(jar.path(), Plugin.API_VERSION, evidence));
  }
}
