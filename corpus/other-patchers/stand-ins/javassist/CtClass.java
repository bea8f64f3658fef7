package javassist;

public class CtClass { public native CtMethod getDeclaredMethod(String name); }
