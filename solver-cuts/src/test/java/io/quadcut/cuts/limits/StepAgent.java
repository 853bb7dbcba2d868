package io.quadcut.cuts.limits;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A Java agent that makes the solver report to {@link Steps} each turn of a loop, each call, and
 * each look at the deadline. So the count does not rest on what a loop says of its own work.
 */
public final class StepAgent implements ClassFileTransformer {
  private static final String STEPS = Type.getInternalName(Steps.class);
  private static final String DEADLINE = "io/quadcut/internal/run/Deadline";

  private StepAgent() {}

  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    instrumentation.addTransformer(new StepAgent());
  }

  @Override
  public byte @Nullable [] transform(
      ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
    if (!name.startsWith("io/quadcut/") || name.startsWith("io/quadcut/cuts/limits/")) {
      return null;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String method, String type, String signature, String[] thrown) {
            return new Reporting(
                super.visitMethod(access, method, type, signature, thrown),
                name.equals(DEADLINE) && method.equals("isOver"));
          }
        };
    new ClassReader(bytes).accept(visitor, 0);
    return writer.toByteArray();
  }

  private static final class Reporting extends MethodVisitor {
    private final Set<Label> passed = new HashSet<>();
    private final boolean isLook;

    Reporting(MethodVisitor next, boolean isLook) {
      super(Opcodes.ASM9, next);
      this.isLook = isLook;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      report(isLook ? "look" : "step");
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        report("step");
      }
      super.visitJumpInsn(opcode, target);
    }

    private void report(String event) {
      visitMethodInsn(Opcodes.INVOKESTATIC, STEPS, event, "()V", false);
    }
  }
}
