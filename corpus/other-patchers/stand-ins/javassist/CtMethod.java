package javassist;

public class CtMethod { public native void insertBefore(String source); }
