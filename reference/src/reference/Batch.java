package reference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Builds many cases with one javac call for each set of flags. They may have a game and mods, and nothing else. */
final class Batch {
    /** A case whose game package and mod ids all end in one number, so that it shares no name with another. */
    record Numbered(CaseFile source, String game, Set<String> mods, Path dir) {
        static Numbered of(String text, int number, Path dir) {
            Set<String> ids = PackBuilder.modIds(CaseFile.parse(text).files());
            String names = ids.stream().map(id -> "|" + Pattern.quote(id)).collect(Collectors.joining());
            // In a descriptor, an L comes right before the package.
            Pattern name = Pattern.compile("(?:\\b|(?<=L))(game" + names + ")(?=[./])");
            CaseFile source = CaseFile.parse(name.matcher(text).replaceAll(found -> found.group() + number));
            return new Numbered(source, "game" + number, PackBuilder.modIds(without(source.files(), "game" + number)), dir);
        }

        private static Map<String, String> without(Map<String, String> files, String folder) {
            Map<String, String> rest = new HashMap<>(files);
            rest.keySet().removeIf(path -> PackBuilder.topFolder(path).equals(folder));
            return rest;
        }

        Map<String, String> sources(Set<String> folders, String imports) {
            Map<String, String> sources = PackBuilder.javaIn(source.files(), folders);
            sources.replaceAll((path, text) -> imports + text);
            return sources;
        }
    }

    /** Throws IllegalArgumentException with javac's messages when any case does not compile. */
    static void build(List<Numbered> cases) throws IOException {
        var games = compile(cases, "game-javac", each -> each.sources(Set.of(each.game), Javac.GAME_IMPORTS));
        Path allGames = Files.createTempDirectory("games");
        try {
            for (var file : games.entrySet()) {
                Path path = allGames.resolve(file.getKey());
                Files.createDirectories(path.getParent());
                Files.write(path, file.getValue());
            }
            var mods = compile(cases, "mod-javac", each -> each.sources(each.mods, Javac.modImports(each.game)), allGames);
            for (Numbered each : cases) {
                Jars.write(each.dir.resolve("game.jar"), games.subMap(each.game + "/", each.game + "0"));
                Files.createDirectories(each.dir.resolve("mods"));
                PackBuilder.writeMods(each.mods, each.source.files(), mods, each.dir);
            }
        } finally {
            Cli.delete(allGames);
        }
    }

    private static SortedMap<String, byte[]> compile(
        List<Numbered> cases, String option, Function<Numbered, Map<String, String>> sourcesOf, Path... against) throws IOException {
        Map<String, Map<String, String>> byFlags = new TreeMap<>();
        for (Numbered each : cases) {
            byFlags.computeIfAbsent(each.source.option(option, "-g"), flags -> new LinkedHashMap<>()).putAll(sourcesOf.apply(each));
        }
        SortedMap<String, byte[]> classes = new TreeMap<>();
        for (var group : byFlags.entrySet()) classes.putAll(Javac.compile(group.getValue(), "", group.getKey(), against));
        return classes;
    }
}
