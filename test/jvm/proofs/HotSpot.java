import java.io.*;
import java.util.*;

/**
 * Makes the JVM load and link classes without initialising them, and prints one line for each: "ok" or the error.
 *
 * <p>Standard input holds two lists of named class files: a library, then the classes to try. Each of those gets a
 * class loader of its own that also defines the library. One without bytes is taken from the boot loader.
 */
public class HotSpot {
  record Entry(String name, byte[] bytes) {}

  static class Loader extends ClassLoader {
    final Map<String, byte[]> library;
    final Entry subject;

    Loader(Map<String, byte[]> library, Entry subject) {
      this.library = library;
      this.subject = subject;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      byte[] bytes = name.equals(subject.name()) ? subject.bytes() : library.get(name);
      if (bytes == null) return super.loadClass(name, resolve);
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }
  }

  public static void main(String[] args) throws IOException {
    var input = new DataInputStream(new BufferedInputStream(System.in));
    var library = new HashMap<String, byte[]>();
    for (int count = input.readInt(); count > 0; count--) {
      Entry entry = read(input);
      library.put(entry.name(), entry.bytes());
    }
    for (int count = input.readInt(); count > 0; count--) {
      Entry subject = read(input);
      System.out.println(link(subject.name(), subject.bytes().length == 0 ? null : new Loader(library, subject)));
    }
  }

  static Entry read(DataInputStream input) throws IOException {
    return new Entry(input.readUTF().replace('/', '.'), input.readNBytes(input.readInt()));
  }

  static String link(String name, ClassLoader loader) {
    try {
      // Reflection links a class, and linking verifies it.
      Class.forName(name, false, loader).getDeclaredFields();
      return "ok";
    } catch (ClassNotFoundException | LinkageError error) {
      return error.toString().replaceAll("(?s)Current Frame:.*", "").replaceAll("\\s+", " ");
    }
  }
}
