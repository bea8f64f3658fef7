package net.minecraftforge.fml.relauncher;

public interface IFMLLoadingPlugin { String[] getASMTransformerClass(); }
