package reference;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A copy of Mixin with global state of its own. The packs that one copy starts must share no name. */
final class IsolatedMixin implements AutoCloseable {
    private final URLClassLoader loader;

    IsolatedMixin() throws IOException {
        List<URL> classpath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            classpath.add(Path.of(entry).toUri().toURL());
        }
        loader = new URLClassLoader(classpath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** Returns the outcome as JSON. */
    String start(Path pack, String side, String mainClass) throws ReflectiveOperationException {
        return (String) loader.loadClass("reference.Launch")
            .getMethod("start", Path.class, String.class, String.class, Path.class)
            .invoke(null, pack, side, mainClass, null);
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
