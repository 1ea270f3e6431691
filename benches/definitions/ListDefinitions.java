// Lists definitions with javac's tree API. See `listers.py` for the format.
//
// A comment is the text that javac finds between its tags and HTML, and all of it as typed is
// allowed. So is a `///` comment, which is documentation only since Java 23. Of `int a, b;` only
// the first must show it. A field of an interface is a constant.

import com.sun.source.doctree.*;
import com.sun.source.doctree.ErroneousTree;
import com.sun.source.doctree.IdentifierTree;
import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.lang.model.element.Modifier;
import javax.tools.ToolProvider;

public class ListDefinitions {
    static final PrintWriter OUTPUT = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
    static DocTrees trees;
    static String source;
    static long previousStart;

    public static void main(String[] arguments) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        for (var path : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
            var faults = new javax.tools.DiagnosticCollector<javax.tools.JavaFileObject>();
            var task = (JavacTask) compiler.getTask(null, files, faults, null, null, files.getJavaFileObjects(path));
            var unit = task.parse().iterator().next();
            if (faults.getDiagnostics().stream().anyMatch(each -> each.getKind().name().equals("ERROR"))) {
                continue;
            }
            trees = DocTrees.instance(task);
            source = unit.getSourceFile().getCharContent(true).toString();
            previousStart = -1;
            OUTPUT.println("{\"file\": " + quoted(path) + "}");
            var root = new TreePath(unit);
            if (path.endsWith("package-info.java") && unit.getPackage() != null) {
                report(new TreePath(root, unit.getPackage()), "", "", null);
            } else if (unit.getModule() != null) {
                report(new TreePath(root, unit.getModule()), "", "", null);
            }
            unit.getTypeDecls().forEach(type -> list(new TreePath(root, type), null));
        }
        OUTPUT.flush();
    }

    static void list(TreePath path, ClassTree owner) {
        if (path.getLeaf() instanceof ClassTree type) {
            var kind = switch (type.getKind()) {
                case INTERFACE, ANNOTATION_TYPE -> "interface";
                case ENUM -> "enum";
                default -> "class";
            };
            report(path, type.getSimpleName(), kind, null);
            type.getMembers().forEach(member -> list(new TreePath(path, member), type));
        } else if (path.getLeaf() instanceof MethodTree method) {
            var isConstructor = method.getReturnType() == null;
            var name = isConstructor ? owner.getSimpleName() : method.getName();
            report(path, name, isConstructor ? "constructor" : "method", null);
        } else if (path.getLeaf() instanceof VariableTree field) {
            report(path, field.getName(), kindOfField(path, field, owner), owner);
        }
    }

    static String kindOfField(TreePath path, VariableTree field, ClassTree owner) {
        // The type of an enum's member is not written, so it has no end.
        if (trees.getSourcePositions().getEndPosition(path.getCompilationUnit(), field.getType()) < 0) {
            return "variant";
        }
        var isInInterface = Set.of(Tree.Kind.INTERFACE, Tree.Kind.ANNOTATION_TYPE).contains(owner.getKind());
        var flags = field.getModifiers().getFlags();
        return isInInterface || flags.containsAll(Set.of(Modifier.STATIC, Modifier.FINAL)) ? "constant" : "field";
    }

    static void report(TreePath path, CharSequence name, String kind, ClassTree holder) {
        var unit = path.getCompilationUnit();
        var lines = unit.getLineMap();
        var positions = trees.getSourcePositions();
        var start = positions.getStartPosition(unit, path.getLeaf());
        var end = Math.max(start, positions.getEndPosition(unit, path.getLeaf()));
        // A class's span would otherwise take in its constructors, which have its name.
        if (path.getLeaf() instanceof ClassTree type) {
            var method = type.getMembers().stream().filter(MethodTree.class::isInstance).findFirst();
            if (method.isPresent()) {
                var line = lines.getLineNumber(positions.getStartPosition(unit, method.get()));
                end = Math.max(start, lines.getStartPosition(line) - 1);
            }
        }
        var allowed = typedComment(trees.getDocComment(path), (int) start);
        if (allowed.contains("{@value") && path.getLeaf() instanceof VariableTree) {
            allowed += " " + source.substring((int) start, (int) end);
        }
        var text = new Text();
        text.scan(start == previousStart ? null : trees.getDocCommentTree(path), null);
        previousStart = start;
        OUTPUT.println("{\"file\": " + quoted(unit.getSourceFile().getName())
            + ", \"name\": " + quoted(name) + ", \"kinds\": " + quoted(kind)
            + ", \"first\": " + lines.getLineNumber(start) + ", \"last\": " + lines.getLineNumber(end)
            + ", \"holder\": " + (holder == null ? 0 : lines.getLineNumber(positions.getStartPosition(unit, holder)))
            + ", \"comment\": " + quoted(text.words)
            + ", \"allowed\": " + quoted(allowed) + "}");
    }

    /** Javac's text has no escapes of characters left, so the source's is added. */
    static String typedComment(String comment, int start) {
        var typed = new StringBuilder(Objects.toString(comment, ""));
        if (comment != null && !comment.isBlank()) {
            var opening = source.lastIndexOf("/**", start - 1);
            var closing = source.indexOf("*/", opening + 2);
            // In newer Java the comment may be a `///`, and then that `/**` is another's.
            if (opening >= 0 && closing < start && !source.substring(closing, start).contains("///")) {
                typed.append(source, opening, closing);
            }
        }
        for (int end = source.lastIndexOf('\n', start); end > 0; ) {
            var previous = source.lastIndexOf('\n', end - 1);
            var line = source.substring(previous + 1, end).strip();
            if (!line.isEmpty() && !line.startsWith("///")) {
                break;
            }
            typed.append('\n').append(line);
            end = previous;
        }
        return typed.toString();
    }

    static String quoted(CharSequence text) {
        var escaped = text.toString().replace("\\", "\\\\").replace("\"", "\\\"");
        return '"' + escaped.replace("\n", "\\n").replace("\r", "\\r") + '"';
    }

    /** Gathers what javadoc would show of a comment. */
    static class Text extends DocTreeScanner<Void, Void> {
        final StringBuilder words = new StringBuilder();

        @Override
        public Void scan(DocTree node, Void unused) {
            if (node instanceof AttributeTree) {
                return null;
            } else if (node instanceof ErroneousTree fault) {
                words.append(fault.getBody().replaceAll("<a [^>]*>|[@<&]/?\\w+", " "));
            } else if (node instanceof TextTree text) {
                words.append(text.getBody());
            } else if (node instanceof IdentifierTree name) {
                words.append(name.getName());
            } else if (node instanceof ReferenceTree target) {
                words.append(target.getSignature().replaceAll("(?s)[(<].*", "").replaceAll(".*[.#/]", ""));
            } else if (node instanceof LinkTree link && !link.getLabel().isEmpty()) {
                scan(link.getLabel(), null);
            } else if (node instanceof SeeTree see && see.getReference().size() > 1) {
                scan(see.getReference().subList(1, see.getReference().size()), null);
            } else if (node instanceof IndexTree index) {
                scan(index.getSearchTerm(), null);
            } else if (node != null && node.getKind().name().equals("MARKDOWN")) {
                words.append(node);
            } else {
                super.scan(node, null);
            }
            words.append(' ');
            return null;
        }
    }
}
