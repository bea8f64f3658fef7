package javassist;

public class ClassPool {
    public static native ClassPool getDefault();
    public native CtClass get(String name);
}
