package net.neoforged.neoforgespi.transformation;

public interface ClassProcessorProvider { void createProcessors(java.util.function.Consumer<ClassProcessor> collector); }
