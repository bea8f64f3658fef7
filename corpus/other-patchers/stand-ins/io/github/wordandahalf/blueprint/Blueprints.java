package io.github.wordandahalf.blueprint;

public class Blueprints {
    public static native void add(Class<?> patch);
    public static native void apply();
}
