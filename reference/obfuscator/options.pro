# Changes names and nothing else, and reuses them as much as the JVM allows.
-dontshrink
-dontoptimize
-dontwarn
-dontnote
-keepattributes *
-repackageclasses ''
-overloadaggressively
-keep class game.Main { public static void main(java.lang.String[]); }
-libraryjars <java.home>/jmods/java.base.jmod(!**.jar;!module-info.class)
-libraryjars <java.home>/jmods/java.compiler.jmod(!**.jar;!module-info.class)
-libraryjars <java.home>/jmods/java.desktop.jmod(!**.jar;!module-info.class)
-libraryjars <java.home>/jmods/java.xml.jmod(!**.jar;!module-info.class)

# The stress pack's programs look these up by name. ProGuard would rewrite those strings, which no loader undoes.
-keep class org.eclipse.jdt.internal.compiler.tool.EclipseCompilerImpl
-keep class org.mozilla.javascript.Context, org.mozilla.javascript.ContextFactory, org.mozilla.javascript.Function
-keep class org.mozilla.javascript.Interpreter, org.mozilla.javascript.JavaAdapter
-keep class org.mozilla.javascript.ScriptableObject { *** getExternalArrayLength(); }
-keep class org.mozilla.javascript.optimizer.Codegen, org.mozilla.javascript.regexp.RegExpImpl
-keep class org.mozilla.javascript.tools.shell.Global, org.mozilla.javascript.tools.shell.JavaPolicySecurity
