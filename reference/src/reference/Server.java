package reference;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Answers each line of JSON on standard input with one line, as README.md says. Keeps javac and Mixin warm. */
final class Server {
    /** Mixin never forgets a class, so a copy is replaced before it fills the heap. */
    private static final int PACKS_PER_MIXIN = 500;

    private record Start(String source, String folder) {}

    private record Run(String[] classPath, String mainClass) {}

    private record Request(List<Start> start, List<Run> run) {}

    private final Gson gson = new Gson();
    private IsolatedMixin mixin;
    private int numbered;
    private int started;

    void serve() throws Exception {
        PrintStream console = System.out;
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            Request request = gson.fromJson(line, Request.class);
            console.println(gson.toJson(request.start != null ? start(request.start) : run(request.run)));
        }
        // A program that never ended still has its thread.
        System.exit(0);
    }

    private Object start(List<Start> packs) throws Exception {
        List<Batch.Numbered> cases = new ArrayList<>();
        for (Start pack : packs) cases.add(Batch.Numbered.of(pack.source, numbered++, Path.of(pack.folder)));
        try {
            Batch.build(cases);
        } catch (IllegalArgumentException compileErrors) {
            return Map.of("errors", compileErrors.getMessage());
        }
        List<Object> results = new ArrayList<>();
        for (Batch.Numbered each : cases) {
            String mainClass = each.game() + ".Main";
            String outcome = nextMixin().start(each.dir(), "client", mainClass);
            results.add(Map.of("mainClass", mainClass, "outcome", JsonParser.parseString(outcome)));
        }
        return Map.of("results", results);
    }

    private IsolatedMixin nextMixin() throws IOException {
        if (started++ % PACKS_PER_MIXIN == 0) {
            if (mixin != null) mixin.close();
            mixin = new IsolatedMixin();
        }
        return mixin;
    }

    private Object run(List<Run> runs) throws Exception {
        List<PlainRun.Result> results = new ArrayList<>();
        for (Run run : runs) results.add(PlainRun.one(run.classPath, run.mainClass));
        return Map.of("results", results);
    }
}
