// Lists the public API of Java sources as a javadoc doclet. See `listing.py` for the format.
// Dependencies need not be there: a name that is not resolved is outside the library.
import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.*;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.*;
import javax.lang.model.util.*;
import javax.tools.ToolProvider;
import jdk.javadoc.doclet.*;

public class ListLibrary implements Doclet {
  static final Pattern EXPORTS = Pattern.compile("(?m)^\\s*exports\\s+([\\w.]+)\\s*;");
  // The packages that each module-info.java exports, by the folder that holds its sources.
  static final Map<String, List<String>> exports = new HashMap<>();
  DocTrees trees;
  Elements elements;

  public static void main(String[] arguments) throws IOException {
    var sources = new ArrayList<String>();
    for (String file : new String(System.in.readAllBytes()).split("\n")) {
      if (file.endsWith("module-info.java")) {
        var names = EXPORTS.matcher(Files.readString(Path.of(file))).results().map(m -> m.group(1));
        exports.put(file.replaceAll("(java\\d*/)?module-info.java$", ""), names.toList());
      } else if (file.endsWith(".java") && !file.matches("(.*/)?src/\\w*[tT]est\\w*/.*")) {
        sources.add(file);
      }
    }
    var tool = ToolProvider.getSystemDocumentationTool();
    var files = tool.getStandardFileManager(null, null, null).getJavaFileObjectsFromStrings(sources);
    var options = List.of("-private", "--ignore-source-errors", "-encoding", "UTF-8");
    tool.getTask(Writer.nullWriter(), null, problem -> {}, ListLibrary.class, options, files).call();
    System.exit(isDone ? 0 : 1);
  }

  static boolean isDone;

  public void init(Locale locale, Reporter reporter) {}

  public String getName() { return "ListLibrary"; }

  public Set<Option> getSupportedOptions() { return Set.of(); }

  public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }

  public boolean run(DocletEnvironment environment) {
    trees = environment.getDocTrees();
    elements = environment.getElementUtils();
    for (TypeElement type : ElementFilter.typesIn(environment.getIncludedElements())) {
      if (!type.getNestingKind().isNested() && isPublic(type)) emit(type, type.toString());
    }
    return isDone = true;
  }

  String fileOf(Element element) {
    return trees.getPath(element).getCompilationUnit().getSourceFile().getName();
  }

  boolean isVisible(Element element) {
    return !Collections.disjoint(element.getModifiers(), Set.of(Modifier.PUBLIC, Modifier.PROTECTED));
  }

  boolean isPublic(Element element) {
    if (!isVisible(element)) return false;
    if (!(element.getEnclosingElement() instanceof PackageElement holder)) return isPublic(element.getEnclosingElement());
    String name = holder.getQualifiedName().toString();
    return exports.entrySet().stream()
        .noneMatch(module -> fileOf(element).startsWith(module.getKey()) && !module.getValue().contains(name));
  }

  void emit(Element element, String path) {
    TreePath at = trees.getPath(element);
    if (at == null || elements.getOrigin(element) != Elements.Origin.EXPLICIT) return;
    long start = trees.getSourcePositions().getStartPosition(at.getCompilationUnit(), at.getLeaf());
    System.out.printf("{\"paths\":[\"%s\"],\"file\":\"%s\",\"line\":%d,\"names\":%s}%n",
        path, fileOf(element), at.getCompilationUnit().getLineMap().getLineNumber(start), namesIn(at, element));
    if (element instanceof TypeElement type) emitMembers(type, type, path);
  }

  // The members that `holder` gives to `heir`: its own, and those of its bases that are not public.
  void emitMembers(TypeElement heir, TypeElement holder, String path) {
    for (Element member : holder.getEnclosedElements()) {
      boolean isConstructor = member.getKind() == ElementKind.CONSTRUCTOR;
      boolean isComponent = holder.getKind() == ElementKind.RECORD && member.getKind().isField()
          && !member.getModifiers().contains(Modifier.STATIC);
      boolean isOwn = holder == heir || !isConstructor && member != heir && !isOverridden(member, heir);
      if (isOwn && (isVisible(member) || isComponent) && member.getKind() != ElementKind.RECORD_COMPONENT) {
        emit(member, path + "." + (isConstructor ? heir : member).getSimpleName());
      }
    }
    var bases = new ArrayList<TypeMirror>(holder.getInterfaces());
    bases.add(holder.getSuperclass());
    for (TypeMirror each : bases) {
      if (each instanceof DeclaredType declared && declared.asElement() instanceof TypeElement base
          && trees.getPath(base) != null && !isPublic(base)) emitMembers(heir, base, path);
    }
  }

  boolean isOverridden(Element member, TypeElement heir) {
    return member instanceof ExecutableElement method && ElementFilter.methodsIn(heir.getEnclosedElements())
        .stream().anyMatch(own -> elements.overrides(own, method, heir));
  }

  String meaning(Element target) {
    if (target instanceof TypeParameterElement) return "\"type variable\"";
    if (trees.getPath(target) == null) return "\"outside\"";
    if (isPublic(target)) return "\"public\",\"to\":[\"%s\"]".formatted(target);
    return "\"private\",\"to\":[\"%s\",\"%s\"]".formatted(target.getSimpleName(), fileOf(target));
  }

  List<String> namesIn(TreePath declaration, Element element) {
    var names = new ArrayList<String>();
    new TreePathScanner<Void, Boolean>() {
      void add(CharSequence name, boolean loose) {
        Element target = trees.getElement(getCurrentPath());
        if (target instanceof TypeElement || target instanceof TypeParameterElement) {
          names.add("{\"name\":\"%s\",\"loose\":%b,\"what\":%s}".formatted(name, loose, meaning(target)));
        }
      }

      public Void visitIdentifier(IdentifierTree node, Boolean loose) {
        add(node.getName(), loose);
        return null;
      }

      public Void visitMemberSelect(MemberSelectTree node, Boolean loose) {
        add(node.getIdentifier(), loose);
        return scan(node.getExpression(), true);
      }

      public Void visitAnnotation(AnnotationTree node, Boolean loose) { return scan(node.getAnnotationType(), true); }

      public Void visitBlock(BlockTree node, Boolean loose) { return null; }

      public Void visitVariable(VariableTree node, Boolean loose) {
        if (node != declaration.getLeaf()) names.add("{\"name\":\"%s\",\"what\":\"parameter\"}".formatted(node.getName()));
        scan(node.getModifiers(), loose);
        return element.getKind() == ElementKind.ENUM_CONSTANT ? null : scan(node.getType(), loose);
      }

      public Void visitClass(ClassTree node, Boolean loose) {
        scan(node.getModifiers(), loose);
        scan(node.getTypeParameters(), loose);
        scan(node.getExtendsClause(), loose);
        scan(node.getPermitsClause(), loose);
        return scan(node.getImplementsClause(), loose);
      }
    }.scan(declaration, false);
    return names;
  }
}
