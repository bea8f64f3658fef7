package cpw.mods.modlauncher.api;

public interface ITransformationService { java.util.List<ITransformer<?>> transformers(); }
