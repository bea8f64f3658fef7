package demo;

import java.io.*;
import java.lang.annotation.*;
import java.lang.invoke.*;
import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import java.util.regex.*;
import java.util.stream.*;

/** Each public method is run on a real JVM and in the interpreter, and must give the same text in both. */
public class Probes {
    enum Colour { RED, GREEN { @Override public String toString() { return "green"; } }, BLUE }
    record Point(int x, String name, double weight) {}
    @Retention(RetentionPolicy.RUNTIME) @interface Needs { String[] value(); int level() default 3; Colour colour() default Colour.RED; }
    @Needs({"a", "b"}) static class Options { static int count = 2; @Needs(value = "c", level = 1) boolean fast = true; List<String> names; private String twice(String s) { return s + s; } }
    interface Greeter { default String greet() { return "hello " + name(); } String name(); }
    static class Broken { static int value = 1 / Options.class.getDeclaredConstructors()[0].getParameterCount(); }

    static String all(Object... values) { return Arrays.toString(values); }
    static String failure(Runnable work) { try { work.run(); return "none"; } catch (Throwable e) { return e.getClass().getName(); } }

    public static String integers() {
        int big = Integer.MAX_VALUE, m = -7;
        return all(big + 1, big * big, m / 2, m % 2, m >>> 28, m >> 1,
            (byte) big, (int) (char) m, (short) (big >> 8),
            -m << 33);
    }

    public static String longs() {
        long big = Long.MAX_VALUE, m = -7;
        long[] a = {1, 2};
        a[1] += a[0]++;
        return all(big + 1, big * 3, m / 2, m >>> 60, (int) big,
            big > m, a[0], a[1], Long.hashCode(m), (double) big);
    }

    public static String decimals() {
        float f = 0.1f;
        double d = 1e10, nan = 0.0 / (d - d);
        return all(f + f * 2, d, d / 3e14, (int) d, (long) nan,
            nan < 1, nan >= 1, -(d - d), (double) f, 100f * f,
            Double.valueOf(d).hashCode());
    }

    public static String switches() {
        String out = "";
        for (Colour c : Colour.values()) out += switch (c) { case RED -> 1; case GREEN -> 2; default -> 9; };
        for (String s : List.of("Aa", "BB", "x")) switch (s) { case "Aa": out += "a"; case "BB": out += "b"; break; default: out += "?"; }
        return out;
    }

    public static String exceptions() {
        int[] none = {};
        Object text = "x";
        String nothing = null;
        return all(failure(() -> none[0]++), failure(() -> ((Integer) text).intValue()),
            failure(() -> nothing.length()), failure(() -> "a".contains(nothing)),
            failure(() -> List.of().add(1)), failure(() -> Integer.parseInt("2147483648")),
            failure(() -> "abc".substring(4)), failure(() -> Broken.value++),
            failure(() -> Broken.value++), failure(() -> Colour.valueOf("red")),
            failure(() -> Optional.empty().get()), failure(() -> Pattern.compile("(a")));
    }

    public static String finallyBlocks() {
        StringBuilder log = new StringBuilder();
        try (Closeable c = () -> log.append("closed ")) { try { throw new IOException("why", new Error("deep")); } finally { log.append("finally "); } } catch (IOException e) { log.append(e).append(e.getCause().getMessage()); }
        return log.toString();
    }

    public static String records() {
        Point p = new Point(1, "n", 2.5);
        return all(p, p.equals(new Point(1, "n", 2.5)), p.equals(null),
            p.hashCode(), Set.of(p).contains(new Point(1, "n", 2.5)));
    }

    public static String lambdas() {
        Greeter g = () -> "you";
        Function<String, Integer> length = String::length;
        Supplier<List<String>> make = ArrayList::new;
        IntToLongFunction widen = Long::valueOf;
        BiFunction<Integer, Integer, Integer> max = Math::max;
        return all(g.greet(), length.andThen(n -> n * 2).apply("abc"),
            make.get(), widen.applyAsLong(3), max.apply(4, 9),
            Predicate.not(String::isEmpty).and(s -> s.length() > 1).test("a"));
    }

    public static String arrays() {
        int[][] grid = new int[2][3];
        grid[1][2] = 5;
        int[] copy = Arrays.copyOf(grid[1], 4);
        Arrays.sort(copy);
        String[] words = {"b", "a"};
        System.arraycopy(words, 0, words, 1, 1);
        return all(Arrays.toString(copy), Arrays.toString(words.clone()),
            words instanceof Object[], (Object) grid instanceof String[],
            Arrays.toString("\u00e9".getBytes(java.nio.charset.StandardCharsets.UTF_8)));
    }

    public static String strings() {
        String s = " Mixin.World ";
        return all(s.trim(), s.indexOf('i', 3), s.lastIndexOf("i"),
            s.replace('.', '/'), s.replace("i", "$&"), s.toUpperCase(Locale.ROOT),
            s.hashCode(), s.compareTo(" Mz"), String.join("-", "a", "b"),
            "ab".repeat(2), "a\nb\r\n".lines().count(), "   ".trim().isEmpty(),
            String.valueOf(new char[] {'a', 'b', 'c'}, 1, 2),
            "aXb".equalsIgnoreCase("AxB"), "a\nb".indent(2).length());
    }

    public static String builders() {
        return new StringBuilder("x").append(1).append('c').append(true).append(2L).append(1.5f).append((Object) null).insert(0, 'a').deleteCharAt(1).reverse() + new StringJoiner(", ", "<", ">").add("a").add("b").toString();
    }

    public static String formats() {
        return String.format("%s|%5d|%-4s|%03d|%.2f|%b|%2$d%%", Colour.GREEN, 42, "a", 7, 1.005e2, true);
    }

    public static String splitting() {
        return all(List.of("a.b..c..".split("\\.")), List.of("a,b,c".split(",", 2)),
            List.of(",a,,".split(",", -1)), List.of("abc".split("")),
            "".split("x").length, List.of("oneTwoThree".split("(?=[A-Z])")),
            List.of(" a  b".split("\\s+")));
    }

    public static String patterns() {
        Matcher m = Pattern.compile("(?<key>\\w+?)(?:=(\\d{1,2}))?;").matcher("ab=12;c;");
        String out = "";
        while (m.find()) out += m.group("key") + m.group(2) + m.end();
        return all(out, "a.b".replaceAll("(\\w)\\.(\\w)", "$2\\$$1"),
            "MIXIN".matches("(?i)mix(in|er)"), "aaa".matches("a*+a"),
            "x.mixin.y".replaceFirst("(?<=\\.)mixin\\b", "-"),
            "a+b".matches(Pattern.quote("a+b")), "a-]".matches("[a\\-\\]]+"),
            "ab".replaceAll("x*", "-"), "a1".matches("[^\\d\\s]\\p{Digit}$"),
            "".matches("(a*)*"), "ab".matches("(a|)+b"));
    }

    public static String hashOrder() {
        Map<String, Integer> map = new HashMap<>();
        Set<Integer> set = new HashSet<>();
        for (int i = 0; i < 30; i++) { map.put("mixin.key" + i * 7, i); set.add(i * 1000003); }
        map.remove("mixin.key7");
        return all(map, set, new HashSet<>(List.of("lithium", "sodium", "iris", "krypton")),
            new HashMap<>(Map.of("x", 1)), map.hashCode());
    }

    public static String maps() {
        Map<String, List<Integer>> groups = new TreeMap<>(Comparator.reverseOrder());
        for (int i = 0; i < 5; i++) groups.computeIfAbsent("k" + i % 2, k -> new ArrayList<>()).add(i);
        Map<Colour, Integer> counts = new EnumMap<>(Colour.class);
        counts.merge(Colour.BLUE, 1, Integer::sum);
        counts.merge(Colour.RED, 1, Integer::sum);
        counts.merge(Colour.BLUE, 2, Integer::sum);
        Map<String, Boolean> linked = new LinkedHashMap<>() {{ put("z", true); put("a", null); put("m", false); }};
        linked.entrySet().removeIf(e -> e.getKey().equals("m"));
        return all(groups, counts, linked, linked.getOrDefault("a", true),
            linked.getOrDefault("b", true), EnumSet.allOf(Colour.class));
    }

    public static String lists() {
        List<Integer> list = new ArrayList<>(List.of(5, 3, 8, 3));
        List<Integer> view = Collections.unmodifiableList(list);
        list.remove((Integer) 3);
        list.remove(0);
        list.add(0, 9);
        for (Iterator<Integer> i = list.iterator(); i.hasNext();) if (i.next() == 8) i.remove();
        list.sort(null);
        Deque<String> deque = new ArrayDeque<>();
        deque.push("a");
        deque.push("b");
        deque.offer("c");
        return all(view, list.equals(List.of(3, 9)), list.hashCode(),
            deque.pop(), deque.peekLast(), list.toArray(new Integer[0]).length,
            Collections.max(list), list.subList(1, 2));
    }

    public static String derivedCollections() {
        List<Integer> squares = new AbstractList<>() { public Integer get(int i) { return i * i; } public int size() { return 4; } };
        Map<String, Integer> map = new AbstractMap<>() { public Set<Entry<String, Integer>> entrySet() { return Set.of(Map.entry("a", 1)); } };
        return all(squares, squares.contains(9), squares.stream().mapToInt(i -> i).sum(),
            map.get("a"), map.getOrDefault("b", 2), map.keySet());
    }

    public static String streams() {
        List<String> seen = new ArrayList<>();
        List<String> words = List.of("bb", "a", "ccc", "bb");
        return all(words.stream().peek(seen::add).anyMatch(w -> w.length() == 1),
            seen, words.stream().distinct().sorted(Comparator.comparingInt(String::length).reversed()).collect(Collectors.joining("+")),
            words.stream().collect(Collectors.groupingBy(String::length, Collectors.counting())),
            words.stream().flatMap(w -> w.chars().boxed()).skip(1).limit(3).toList(),
            IntStream.range(0, 4).mapToObj(i -> "n" + i).reduce("", String::concat),
            Stream.of("x").map(String::length).findFirst(),
            words.stream().collect(Collectors.toMap(w -> w, w -> 1, Integer::sum)),
            Stream.<Boolean>empty().reduce(Boolean::logicalOr),
            words.stream().toArray(String[]::new).length);
    }

    static class Sheep implements Cloneable {
        int age = 1;
        Sheep copy() throws CloneNotSupportedException { return (Sheep) clone(); }
    }

    public static String copies() throws Exception {
        Sheep first = new Sheep(), second = first.copy();
        second.age++;
        return all(first.age, second.age, Colour.GREEN.getDeclaringClass().getName());
    }

    public static String optionals() {
        return all(Optional.of("a").map(s -> null).orElse("b"), Optional.of(2).filter(n -> n > 1).flatMap(n -> Optional.of(n + 1)),
            Optional.empty().or(() -> Optional.of(1)).get(),
            Optional.ofNullable(null).isPresent());
    }

    public static String atomics() {
        AtomicBoolean flag = new AtomicBoolean();
        AtomicInteger count = new AtomicInteger(2);
        return all(flag.compareAndSet(false, true), flag.compareAndSet(false, true),
            flag.get(), count.getAndIncrement(), count.addAndGet(5),
            ThreadLocal.withInitial(() -> "t").get());
    }

    public static String properties() throws IOException {
        Properties p = new Properties();
        p.load(new StringReader("# note\n a = 1\nb:two\\\n   lines\nc\\ d \\u0041\n!x\nempty\n"));
        StringWriter out = new StringWriter();
        p.store(out, null);
        Properties again = new Properties(p);
        again.load(new StringReader(out.toString()));
        return all(new TreeMap<>(again), again.getProperty("z", "-"),
            Boolean.getBoolean("unset.property"));
    }

    public static String paths() {
        Path p = Paths.get("config", "a/b.txt");
        return all(p.getParent(), p.getFileName(), p.resolveSibling("c"),
            Path.of("a/./b/../c").normalize(), p.startsWith("conf"),
            new File(new File("x"), "y").getPath(), new File("x").getParent());
    }

    public static String files() throws IOException {
        Path p = Path.of("made/here/a.txt");
        boolean before = Files.exists(p);
        Files.createDirectories(p.getParent());
        Files.writeString(p, "one\n");
        try (PrintWriter w = new PrintWriter(new FileWriter(p.toFile(), true))) { w.println(2); }
        try (BufferedReader r = Files.newBufferedReader(p)) { return all(before, r.readLine(), Files.readAllLines(p), Files.walk(Path.of("made")).count(), p.toFile().delete(), Files.exists(p)); }
    }

    public static String reflection() throws Exception {
        Options o = Options.class.getDeclaredConstructor().newInstance();
        Field fast = Options.class.getDeclaredField("fast");
        fast.set(o, false);
        Method twice = Options.class.getDeclaredMethod("twice", String.class);
        twice.setAccessible(true);
        return all(fast.getBoolean(o), Options.class.getDeclaredField("count").get(null),
            twice.invoke(o, "a"), Modifier.isPrivate(twice.getModifiers()),
            Options.class.getSimpleName(), Colour.GREEN.getClass().isAnonymousClass(),
            Class.forName("demo.Probes$Point").isRecord(),
            ((ParameterizedType) Options.class.getDeclaredField("names").getGenericType()).getActualTypeArguments()[0],
            int[].class.getName(), CharSequence.class.isAssignableFrom(String.class),
            String.class.getMethod("length").invoke("abc"));
    }

    public static String annotations() throws Exception {
        Needs needs = Options.class.getAnnotation(Needs.class);
        return all(List.of(needs.value()), needs.level(), needs.colour(),
            Options.class.getDeclaredField("fast").getAnnotation(Needs.class).level(),
            Point.class.isAnnotationPresent(Needs.class),
            Needs.class.getMethod("level").getDefaultValue());
    }

    public static String methodHandles() throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(Options.class, MethodHandles.lookup());
        return all((String) lookup.findVirtual(Options.class, "twice", MethodType.methodType(String.class, String.class)).invoke(new Options(), "b"),
            (int) lookup.findStaticGetter(Options.class, "count", int.class).invokeExact());
    }

    public static void main(String[] names) throws Exception {
        for (String name : names) System.out.println(Probes.class.getMethod(name).invoke(null));
    }
}
