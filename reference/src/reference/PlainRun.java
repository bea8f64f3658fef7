package reference;

import com.google.gson.Gson;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs `game.Main` on many class paths in one JVM, each in a class loader of its own and with no Mixin transformer. */
final class PlainRun {
    private static final int PATIENCE_SECONDS = 120;

    record Result(List<String> output, String failure) {}

    /** Reads a JSON list of class paths, and prints a JSON list of results. */
    static void all(Path list) throws Exception {
        PrintStream console = System.out;
        List<Result> results = new ArrayList<>();
        for (String[] classpath : new Gson().fromJson(Files.readString(list), String[][].class)) {
            results.add(one(classpath, Cli.MAIN_CLASS));
        }
        console.println(new Gson().toJson(results));
        // A program that never ended still has its thread.
        System.exit(0);
    }

    static Result one(String[] classpath, String mainClass) throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String entry : classpath) urls.add(Path.of(entry).toUri().toURL());
        var captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true, StandardCharsets.UTF_8));
        String failure = null;
        try (var loader = new URLClassLoader(urls.toArray(URL[]::new), PlainRun.class.getClassLoader())) {
            var main = new FutureTask<>(() -> callMain(loader, mainClass));
            Thread thread = new Thread(main, "main");
            thread.setContextClassLoader(loader);
            thread.start();
            main.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException thrown) {
            failure = describe(thrown.getCause());
        } catch (TimeoutException endless) {
            failure = "it did not end within " + PATIENCE_SECONDS + " s";
        }
        return new Result(captured.toString(StandardCharsets.UTF_8).lines().toList(), failure);
    }

    static Object callMain(ClassLoader loader, String mainClass) throws ReflectiveOperationException {
        return loader.loadClass(mainClass).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    }

    private static boolean isWrapper(Throwable thrown) {
        return thrown instanceof InvocationTargetException || thrown instanceof ExceptionInInitializerError;
    }

    private static String describe(Throwable thrown) {
        while (isWrapper(thrown) && thrown.getCause() != null) thrown = thrown.getCause();
        StackTraceElement[] trace = thrown.getStackTrace();
        return thrown + (trace.length > 0 ? " at " + trace[0] : "");
    }
}
