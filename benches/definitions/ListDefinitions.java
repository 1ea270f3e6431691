// Lists definitions with javac's tree API. See `compare` for the format.

import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import javax.lang.model.element.Modifier;
import javax.tools.ToolProvider;

public class ListDefinitions {
    public static void main(String[] arguments) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var files = compiler.getStandardFileManager(null, null, null);
        var paths = new BufferedReader(new InputStreamReader(System.in)).lines().toList();
        var sources = files.getJavaFileObjectsFromStrings(paths);
        var task = (JavacTask) compiler.getTask(null, files, fault -> {}, null, null, sources);
        for (var unit : task.parse()) {
            System.out.println(unit.getSourceFile().getName() + "\t0\t0\t\t0");
            for (var type : unit.getTypeDecls()) {
                list(Trees.instance(task), new TreePath(new TreePath(unit), type), "");
            }
        }
    }

    static void list(Trees trees, TreePath path, CharSequence owner) {
        if (path.getLeaf() instanceof ClassTree type) {
            report(trees, path, type.getSimpleName(), true);
            for (var member : type.getMembers()) {
                list(trees, new TreePath(path, member), type.getSimpleName());
            }
        } else if (path.getLeaf() instanceof MethodTree method) {
            report(trees, path, method.getReturnType() == null ? owner : method.getName(), true);
        } else if (path.getLeaf() instanceof VariableTree field) {
            // Fields and the members of an enumeration get no heading, but constants do.
            var flags = field.getModifiers().getFlags();
            var isInEnumeration = path.getParentPath().getLeaf().getKind() == Tree.Kind.ENUM;
            var isConstant = flags.contains(Modifier.STATIC) && flags.contains(Modifier.FINAL);
            report(trees, path, field.getName(), isConstant && !isInEnumeration);
        }
    }

    static void report(Trees trees, TreePath path, CharSequence name, boolean getsHeading) {
        var unit = path.getCompilationUnit();
        var positions = trees.getSourcePositions();
        var comment = trees.getDocComment(path);
        System.out.printf("%s\t%d\t%d\t%s\t%d%n", unit.getSourceFile().getName(),
            unit.getLineMap().getLineNumber(positions.getStartPosition(unit, path.getLeaf())),
            unit.getLineMap().getLineNumber(positions.getEndPosition(unit, path.getLeaf())),
            name, getsHeading && comment != null && !comment.isBlank() ? 1 : 0);
    }
}
