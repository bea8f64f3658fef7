package cpw.mods.modlauncher.api;

public interface ITransformer<T> {
    class Target { public static native Target targetMethod(String owner, String name, String desc); }
    java.util.Set<ITransformer.Target> targets();
}
