package reference;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes copies of the annotations that later versions extend, so that every case compiles to the same bytes. */
public final class NewerAnnotations {
    private static final List<String> ORDERED = List.of(
        "ModifyExpressionValue", "ModifyReceiver", "ModifyReturnValue", "v2/WrapWithCondition",
        "wrapmethod/WrapMethod", "wrapoperation/WrapOperation");

    public static void main(String[] args) throws IOException {
        Path out = Path.of(args[0]);
        for (String name : ORDERED) {
            amend("com/llamalad7/mixinextras/injector/" + name, NewerAnnotations::addOrder, out);
        }
        amend("org/spongepowered/asm/mixin/Shadow", NewerAnnotations::allowAnywhere, out);
    }

    private static void addOrder(ClassNode annotation) {
        annotation.methods.removeIf(method -> method.name.equals("order"));
        MethodNode order = new MethodNode(Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT, "order", "()I", null, null);
        order.annotationDefault = 1000;
        annotation.methods.add(order);
    }

    private static void allowAnywhere(ClassNode annotation) {
        annotation.visibleAnnotations.removeIf(meta -> meta.desc.equals("Ljava/lang/annotation/Target;"));
    }

    private static void amend(String name, Consumer<ClassNode> change, Path out) throws IOException {
        ClassNode annotation = new ClassNode();
        new ClassReader(name).accept(annotation, 0);
        change.accept(annotation);
        ClassWriter writer = new ClassWriter(0);
        annotation.accept(writer);
        Folders.write(out, name + ".class", writer.toByteArray());
    }
}
