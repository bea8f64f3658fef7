package net.neoforged.neoforgespi.transformation;

public interface ClassProcessor { boolean handlesClass(String name); }
