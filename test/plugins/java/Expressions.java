package demo;

import java.io.*;
import java.lang.annotation.*;
import java.lang.ref.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.regex.*;
import java.util.stream.*;

/** What the lines of expressions.txt may use. The test adds a method for each. */
public class Expressions {
    static final List<String> LOG = new ArrayList<>();
    enum Colour { RED, GREEN {} }
    record Point(int x, float y) {}
    @Inherited @Retention(RetentionPolicy.RUNTIME) @interface Passed {}
    @Passed public static class Base { public int x; public String hello() { return "base"; } private String hidden() { return "base"; } }
    public static class Sub extends Base { public String hello() { return "sub"; } private String hidden() { return "sub"; } }

    static String outcome(Callable<Object> expression) {
        try {
            return String.valueOf(expression.call()).replace('\n', '|');
        } catch (Throwable thrown) {
            return thrown.getClass().getName();
        }
    }

    // METHODS

    public static void main(String[] names) throws Exception {
        for (String name : names) System.out.println(Expressions.class.getMethod(name).invoke(null));
    }
}
