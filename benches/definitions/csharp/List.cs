// Lists definitions with Roslyn. See `listers.py` for the format.
//
// The branches of `#if` that it skips are not judged. An operator or an indexer may have any name.
// An event is a field or a property, and a delegate is a type or a function. A record's parameters
// are optional.

using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

while (Console.ReadLine() is { } file)
{
    var tree = CSharpSyntaxTree.ParseText(File.ReadAllText(file), new(LanguageVersion.Preview));
    if (tree.GetDiagnostics().Any(each => each.Severity == DiagnosticSeverity.Error)) continue;
    Console.WriteLine(JsonSerializer.Serialize(new { file }));
    var root = tree.GetRoot();
    foreach (var node in root.DescendantNodes(HoldsDefinitions))
    {
        if (Define(node) is not (var token, { } kinds)) continue;
        var name = token.IsKind(SyntaxKind.IdentifierToken) ? token.ValueText : "*";
        Print(name, token.GetLocation(), kinds, node is ParameterSyntax);
    }
    foreach (var skipped in root.DescendantTrivia().Where(each => each.IsKind(SyntaxKind.DisabledTextTrivia)))
    {
        Print("?", skipped.GetLocation(), "", true);
    }

    void Print(string name, Location place, string kinds, bool optional)
    {
        var lines = place.GetLineSpan();
        var (first, last) = (lines.StartLinePosition.Line + 1, lines.EndLinePosition.Line + 1);
        Console.WriteLine(JsonSerializer.Serialize(new { file, name, first, last, kinds, optional }));
    }
}

static bool HoldsDefinitions(SyntaxNode node) =>
    node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or BaseTypeDeclarationSyntax
        or BaseFieldDeclarationSyntax or VariableDeclarationSyntax or ParameterListSyntax;

static (SyntaxToken, string) Define(SyntaxNode node) => node switch
{
    BaseNamespaceDeclarationSyntax each => (each.Name.GetLastToken(), "module"),
    ClassDeclarationSyntax each => (each.Identifier, "class"),
    RecordDeclarationSyntax each => (each.Identifier, each.IsKind(SyntaxKind.RecordDeclaration) ? "class" : "class struct"),
    StructDeclarationSyntax each => (each.Identifier, "struct"),
    InterfaceDeclarationSyntax each => (each.Identifier, "interface"),
    EnumDeclarationSyntax each => (each.Identifier, "enum"),
    EnumMemberDeclarationSyntax each => (each.Identifier, "variant"),
    DelegateDeclarationSyntax each => (each.Identifier, "type function"),
    ConstructorDeclarationSyntax each => (each.Identifier, "constructor"),
    DestructorDeclarationSyntax each => (each.TildeToken, "method"),
    MethodDeclarationSyntax each => (each.Identifier, "method"),
    OperatorDeclarationSyntax each => (each.OperatorKeyword, "method"),
    ConversionOperatorDeclarationSyntax each => (each.OperatorKeyword, "method"),
    PropertyDeclarationSyntax each => (each.Identifier, "property"),
    IndexerDeclarationSyntax each => (each.ThisKeyword, "property"),
    EventDeclarationSyntax each => (each.Identifier, "field property"),
    ParameterSyntax each => (each.Identifier, "field property"),
    VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax field } each =>
        (each.Identifier, field.Modifiers.Any(SyntaxKind.ConstKeyword) ? "constant" : "field"),
    VariableDeclaratorSyntax each => (each.Identifier, "field property"),
    _ => default,
};
