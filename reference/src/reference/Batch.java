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
            String game = "game" + number;
            return new Numbered(source, game, PackBuilder.modIds(without(source.files(), game)), dir);
        }

        private static Map<String, String> without(Map<String, String> files, String folder) {
            Map<String, String> rest = new HashMap<>(files);
            rest.keySet().removeIf(path -> PackBuilder.topFolder(path).equals(folder));
            return rest;
        }

        Map<String, String> gameSources() {
            return sources(Set.of(game), Javac.GAME_IMPORTS);
        }

        Map<String, String> modSources() {
            return sources(mods, Javac.modImports(game));
        }

        private Map<String, String> sources(Set<String> folders, String imports) {
            Map<String, String> sources = PackBuilder.javaIn(source.files(), folders);
            sources.replaceAll((path, text) -> imports + text);
            return sources;
        }
    }

    /** Throws IllegalArgumentException with javac's messages when any case does not compile. */
    static void build(List<Numbered> cases) throws IOException {
        var games = compile(cases, "game-javac", Numbered::gameSources);
        Path allGames = Files.createTempDirectory("games");
        try {
            for (var file : games.entrySet()) Folders.write(allGames, file.getKey(), file.getValue());
            var mods = compile(cases, "mod-javac", Numbered::modSources, allGames);
            for (Numbered each : cases) {
                // '0' is the character after '/', so this range is the game's package.
                Jars.write(each.dir.resolve("game.jar"), games.subMap(each.game + "/", each.game + "0"));
                Files.createDirectories(each.dir.resolve("mods"));
                PackBuilder.writeMods(each.mods, each.source.files(), mods, each.dir);
            }
        } finally {
            Folders.delete(allGames);
        }
    }

    private static SortedMap<String, byte[]> compile(
        List<Numbered> cases, String option, Function<Numbered, Map<String, String>> sourcesOf, Path... against
    ) throws IOException {
        Map<String, Map<String, String>> byFlags = new TreeMap<>();
        for (Numbered each : cases) {
            String flags = each.source.option(option, "-g");
            byFlags.computeIfAbsent(flags, absent -> new LinkedHashMap<>()).putAll(sourcesOf.apply(each));
        }
        SortedMap<String, byte[]> classes = new TreeMap<>();
        for (var group : byFlags.entrySet()) {
            classes.putAll(Javac.compile(group.getValue(), "", group.getKey(), against));
        }
        return classes;
    }
}
