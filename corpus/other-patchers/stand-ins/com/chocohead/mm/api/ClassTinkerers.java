package com.chocohead.mm.api;

public class ClassTinkerers {
    public static native void addTransformation(String target, java.util.function.Consumer<org.objectweb.asm.tree.ClassNode> edit);
}
