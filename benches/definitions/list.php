<?php
// Lists definitions with PHP-Parser 4, which must be on the include path. See `listers.py` for the
// format.
//
// A constructor's promoted parameters, `define()`, variables and what an anonymous class holds are
// optional.

require 'PhpParser/autoload.php';

use PhpParser\Node;
use PhpParser\Node\{Expr, Stmt};

const KINDS = [
    Stmt\Namespace_::class => 'module',
    Stmt\Class_::class => 'class',
    Stmt\Interface_::class => 'interface',
    Stmt\Trait_::class => 'trait',
    Stmt\Enum_::class => 'enum',
    Stmt\EnumCase::class => 'variant',
    Stmt\Function_::class => 'function',
    Stmt\ClassMethod::class => 'method',
    Stmt\PropertyProperty::class => 'field',
    Node\Const_::class => 'constant',
];

function definition(string $name, Node $place, string $kinds, bool $optional): array
{
    $first = $last = $place->getStartLine();
    return compact('name', 'first', 'last', 'kinds', 'optional');
}

function definitions(mixed $node, bool $optional): Generator
{
    if (is_array($node)) {
        foreach ($node as $each) {
            yield from definitions($each, $optional);
        }
    }
    if (!$node instanceof Node) {
        return;
    }
    $kind = KINDS[$node::class] ?? null;
    if ($kind && $node->name) {
        $name = $node->name instanceof Node\Name ? $node->name->getLast() : $node->name->name;
        yield definition($name, $node->name, $name === '__construct' ? 'constructor' : $kind, $optional);
    } elseif ($node instanceof Node\Param && $node->flags) {
        yield definition($node->var->name, $node->var, 'field', true);
    } elseif ($node instanceof Expr\Assign && $node->var instanceof Expr\Variable && is_string($node->var->name)) {
        yield definition($node->var->name, $node->var, 'variable', true);
    } elseif ($node instanceof Expr\FuncCall && $node->name instanceof Node\Name && "$node->name" === 'define') {
        yield definition('*', $node, 'constant', true);
    }
    foreach ($node instanceof Node\FunctionLike ? ['params'] : $node->getSubNodeNames() as $part) {
        yield from definitions($node->$part, $optional || $node instanceof Expr\New_);
    }
}

$parser = (new PhpParser\ParserFactory())->create(PhpParser\ParserFactory::PREFER_PHP7);
foreach (file('php://stdin', FILE_IGNORE_NEW_LINES) as $path) {
    try {
        $tree = $parser->parse(file_get_contents($path));
    } catch (PhpParser\Error) {
        continue;
    }
    foreach ([[], ...definitions($tree, false)] as $each) {
        echo json_encode(['file' => $path] + $each), "\n";
    }
}
