package reference;

import static org.objectweb.asm.Opcodes.*;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.MethodNode;

/** The few pieces of code that generated handlers are made of. */
final class Bytecode {
    /** By `Type.getSort()`. */
    private static final List<String> BOXES =
        List.of("Void", "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double");

    /** `values` are names and their values in turn. */
    static AnnotationNode annotation(String descriptor, Object... values) {
        AnnotationNode node = new AnnotationNode(descriptor);
        node.values = new ArrayList<>(List.of(values));
        return node;
    }

    static void loadParameter(MethodNode method, int index) {
        Type[] parameters = Type.getArgumentTypes(method.desc);
        int slot = (method.access & ACC_STATIC) == 0 ? 1 : 0;
        for (int i = 0; i < index; i++) slot += parameters[i].getSize();
        method.visitVarInsn(parameters[index].getOpcode(ILOAD), slot);
    }

    /** Loads the first parameters as an `Object[]`. */
    static void loadParametersAsArray(MethodNode method, int count) {
        Type[] parameters = Type.getArgumentTypes(method.desc);
        method.visitLdcInsn(count);
        method.visitTypeInsn(ANEWARRAY, "java/lang/Object");
        for (int i = 0; i < count; i++) {
            method.visitInsn(DUP);
            method.visitLdcInsn(i);
            loadParameter(method, i);
            Type type = parameters[i];
            if (isPrimitive(type)) {
                method.visitMethodInsn(INVOKESTATIC, box(type), "valueOf", "(" + type + ")L" + box(type) + ";", false);
            }
            method.visitInsn(AASTORE);
        }
    }

    /** Turns the `Object` on the stack into a value of this type. */
    static void convertTo(MethodNode method, Type type) {
        if (type == Type.VOID_TYPE) {
            method.visitInsn(POP);
        } else if (isPrimitive(type)) {
            method.visitTypeInsn(CHECKCAST, box(type));
            method.visitMethodInsn(INVOKEVIRTUAL, box(type), type.getClassName() + "Value", "()" + type, false);
        } else {
            method.visitTypeInsn(CHECKCAST, type.getInternalName());
        }
    }

    static MethodNode returning(MethodNode method) {
        method.visitInsn(Type.getReturnType(method.desc).getOpcode(IRETURN));
        return method;
    }

    private static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }

    private static String box(Type primitive) {
        return "java/lang/" + BOXES.get(primitive.getSort());
    }
}
